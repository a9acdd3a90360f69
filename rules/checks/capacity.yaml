title: A resistance found elsewhere
covers: >-
  The resistance is taken as given: its value is the design resistance, and its distribution should
  include the uncertainty of the model behind it.
inputs:
  R: {unit: any, means: resistance, needs_dist: true}
resistance: R
