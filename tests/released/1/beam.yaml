calcsvc: 1
title: A report of format 1
code: {name: en1990-2002, consequence_class: CC2}
defaults:
  check: capacity
  inputs: {R: {value: 100 kN, dist: lognormal, bias: 1.3, cov: 0.12}}
  loads: {G: {type: permanent, value: 50 kN}}
member_table: beams.csv
