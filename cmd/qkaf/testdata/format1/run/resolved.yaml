name: config
seed: 1
trials: 2
show: mean
series:
  mackey_glass: {tau: 17, period: 6, step: 0.1, method: rk4, initial: 1.2, discard: 1000}
  start: random
  length: auto
  normalize: none
  gaps: drop
task:
  embedding: 4
  horizon: 1
  train: 40
  test: 5
  scale: robust
  noise_on: series
  evaluate: holdout
noise:
  - label: mixed-gaussian
    type: mixture
    standardize: false
    parts:
      - {weight: 0.95, type: gaussian, mean: 0, std: 0.01, standardize: false}
      - {weight: 0.05, type: gaussian, mean: 0, std: 8, standardize: false}
kernel: {type: gaussian, width: auto, linear: 0}
filters:
  - {label: krls, type: krls, reg: 1, lambda: 1, budget: none}
  - {label: =coarse, type: qkrgmee, reg: 1, lambda: 1, alpha: 0.8, beta: 3.8, floor: auto, L: 10, gamma: 0.4, variant: standard, budget: none}
  - {label: persistence, type: persistence}
