# Sakka, Assakkaf and Qazweeni (2018), Reliability-based assessment of damaged concrete buildings:
# the five beams of Table 9, with the limit state of eq. 9 and the target of Table 13.
#
# Assumed: the resistance is normal. The paper names no distribution for it, and its Table 11 follows
# only from a normal one. The loads are 50-year maxima (section 3.3), so β is for 50 years.
calcsvc: 1
title: Five overstressed beams of a recreational building
project: {source: "Sakka, Assakkaf and Qazweeni (2018), Tables 9 and 13"}

defaults:
  description: Reinforced concrete beam in bending
  limit_state: M_n - (M_D + M_L + M_SS)
  target_beta: 3.7
  reference_period: 50 years
  inputs:
    M_n: {dist: normal, means: bending resistance}
    M_D: {dist: normal, means: moment from dead load}
    M_L: {dist: gumbel, means: moment from live load}
    M_SS: {value: 0 kNm, means: moment from settlement of supports}

members:
  - id: B1
    inputs: {M_n: {mean: 7682 kNm, sd: 836 kNm}, M_D: {mean: 3092 kNm, sd: 309 kNm}, M_L: {mean: 1008 kNm, sd: 252 kNm}}
  - id: B2
    inputs: {M_n: {mean: 8354 kNm, sd: 909 kNm}, M_D: {mean: 3570 kNm, sd: 357 kNm}, M_L: {mean: 1145 kNm, sd: 286 kNm}}
  - id: B3
    inputs: {M_n: {mean: 9722 kNm, sd: 1052 kNm}, M_D: {mean: 3877 kNm, sd: 388 kNm}, M_L: {mean: 1244 kNm, sd: 311 kNm}}
  - id: B4
    inputs: {M_n: {mean: 6349 kNm, sd: 690 kNm}, M_D: {mean: 2720 kNm, sd: 272 kNm}, M_L: {mean: 884 kNm, sd: 221 kNm},
             M_SS: 993 kNm}
  - id: B5
    inputs: {M_n: {mean: 5474 kNm, sd: 595 kNm}, M_D: {mean: 2570 kNm, sd: 257 kNm}, M_L: {mean: 878 kNm, sd: 219 kNm}}
