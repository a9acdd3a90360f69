# One consistent set: its model factors belong with its material and load models, and are not
# to be mixed with those of the JCSS Probabilistic Model Code.
# `bias` is the mean over the characteristic value.
title: Default stochastic models
source:
  document: Calibration model of the ad hoc group Reliability Background of the Eurocodes, input of November 2021
  status: secondary
  read_in: JCSS CodeCal 2.0

models:
  # The set gives dimensions no scatter of their own. A `cov` on such an input makes it normal.
  geometry: {dist: normal, cov: 0}
  rebar-area: {dist: normal, cov: 0}
  # These two biases put the characteristic value at the 5% fractile.
  concrete-strength: {dist: lognormal, bias: 1.1842, cov: 0.10}
  rebar-yield: {dist: lognormal, bias: 1.0779, cov: 0.045}
  concrete-bending: {dist: lognormal, bias: 1.03, cov: 0.07}
  concrete-compression: {dist: lognormal, bias: 0.97, cov: 0.14}
  # The nominal yield strength is 0.83 times the mean. The set has no tensile strength: that one is calcsvc's,
  # with the same scatter and the nominal value at the 5% fractile.
  steel-yield: {dist: lognormal, bias: 1.2048, cov: 0.05}
  steel-ultimate: {dist: lognormal, bias: 1.0870, cov: 0.05}
  steel-bending: {dist: lognormal, bias: 1.15, cov: 0.05}
  steel-buckling: {dist: lognormal, bias: 1.00, cov: 0.10}
  load-effect: {dist: lognormal, bias: 1.00, cov: 0.10}

# `interval` is the time for which a load keeps its value; `factor` is the uncertainty of its model.
loads:
  # The set's model for permanent load other than self-weight, which has less scatter.
  permanent: {dist: normal, bias: 1.00, cov: 0.10}
  # The characteristic value is 1.35 times the mean of the 50-year maximum.
  imposed: {dist: gumbel, bias: 0.7407, cov: 0.26, period: 50 years, interval: 5 years,
            factor: {dist: lognormal, bias: 1.00, cov: 0.10}}
  # These two biases put the characteristic value at the 98% fractile of the annual maximum times its factor.
  snow: {dist: gumbel, bias: 1.2184, cov: 0.20, period: 50 years, interval: 1 year,
         factor: {dist: lognormal, bias: 0.81, cov: 0.26}}
  wind: {dist: gumbel, bias: 0.9227, cov: 0.14, period: 50 years, interval: 1 year,
         factor: {dist: lognormal, bias: 0.97, cov: 0.26}}
