# Every filter, tuned alike, in the four noise scenarios
# Written by scripts/leaderboard.sh: tuned with seed 2, and run with seed 1.
title: Every filter, tuned alike
seed: 1
trials: 20
show: median
series:
  mackey_glass: {tau: 30, period: 6, step: 0.1, method: rk4, initial: 1.2, discard: 1000}
  start: random
  length: auto
  normalize: none
  gaps: drop
task:
  embedding: 10
  horizon: 1
  train: 1000
  test: 100
  scale: robust
  noise_on: series
  evaluate: holdout
noise:
  - {label: gaussian, type: gaussian, mean: 0, std: 0.01, standardize: false}
  - label: mixed-gaussian
    type: mixture
    standardize: false
    parts:
      - {weight: 0.95, type: gaussian, mean: 0, std: 0.01, standardize: false}
      - {weight: 0.05, type: gaussian, mean: 0, std: 8, standardize: false}
  - label: rayleigh
    type: mixture
    standardize: true
    parts:
      - {weight: 0.1, type: rayleigh, scale: 3, standardize: false}
      - {weight: 0.9, type: none}
  - label: mixed-noise
    type: mixture
    standardize: false
    parts:
      - {weight: 0.8, type: gaussian, mean: 0, std: 0.01, standardize: false}
      - weight: 0.2
        type: mixture
        standardize: true
        parts:
          - {weight: 0.1, type: rayleigh, scale: 3, standardize: false}
          - {weight: 0.9, type: none}
kernel: {type: gaussian, width: auto, linear: 0}
filters:
  - {label: krls, type: krls, reg: 0.00151, lambda: 0.99999, budget: none, embedding: 12, kernel: {type: gaussian, width: 3.44, linear: 0}, scenarios: [gaussian]}
  - {label: krmc, type: krmc, reg: 0.000143, lambda: 0.999886, sigma: 0.515, budget: none, embedding: 7, kernel: {type: gaussian, width: 3.55, linear: 0}, scenarios: [gaussian]}
  - {label: krgmc, type: krgmc, reg: 0.0189, lambda: 0.999277, alpha: 0.849, beta: 8, floor: auto, budget: none, embedding: 12, kernel: {type: gaussian, width: 2.22, linear: 0}, scenarios: [gaussian]}
  - {label: krmee, type: krmee, reg: 0.519, lambda: 0.999787, sigma: 0.777, L: 43, budget: none, embedding: 12, kernel: {type: gaussian, width: 1.88, linear: 0}, scenarios: [gaussian]}
  - {label: krgmee, type: krgmee, reg: 0.0605, lambda: 0.99999, alpha: 0.754, beta: 8, floor: auto, L: 46, variant: standard, budget: none, embedding: 7, kernel: {type: gaussian, width: 1.7, linear: 0}, scenarios: [gaussian]}
  - {label: qkrmee, type: qkrmee, reg: 7.72, lambda: 0.99999, sigma: 0.253, L: 57, gamma: 0.0492, budget: none, embedding: 7, kernel: {type: gaussian, width: 2.02, linear: 0}, scenarios: [gaussian]}
  - {label: qkrgmee, type: qkrgmee, reg: 0.0105, lambda: 0.99999, alpha: 1.06, beta: 8, floor: auto, L: 25, gamma: 0.0157, variant: standard, budget: none, embedding: 13, kernel: {type: gaussian, width: 2.42, linear: 0}, scenarios: [gaussian]}
  - {label: krls-t, type: krls-t, reg: 0.00986, lambda: 0.9999741, budget: 100, embedding: 11, kernel: {type: gaussian, width: 2.74, linear: 0}, scenarios: [gaussian]}
  - {label: ald-krls, type: ald-krls, threshold: 0.0048, budget: 200, embedding: 11, kernel: {type: gaussian, width: 2.11, linear: 0}, scenarios: [gaussian]}
  - {label: sw-krls, type: sw-krls, budget: 100, reg: 0.00594, embedding: 6, kernel: {type: gaussian, width: 2.15, linear: 0}, scenarios: [gaussian]}
  - {label: fb-krls, type: fb-krls, budget: 100, reg: 0.0159, embedding: 7, kernel: {type: gaussian, width: 1.86, linear: 0}, scenarios: [gaussian]}
  - {label: ex-krls, type: ex-krls, transition: 0.999999, lambda: 0.99896, reg: 0.0265, drift: 3.98e-05, embedding: 12, kernel: {type: gaussian, width: 1.86, linear: 0}, scenarios: [gaussian]}
  - {label: klms, type: klms, step: 0.618, embedding: 7, kernel: {type: gaussian, width: 1.09, linear: 0}, scenarios: [gaussian]}
  - {label: kmc, type: kmc, step: 0.519, sigma: 8, embedding: 7, kernel: {type: gaussian, width: 1.15, linear: 0}, scenarios: [gaussian]}
  - {label: gkmc, type: gkmc, step: 1.5, alpha: 2.55, beta: 2.31, floor: auto, embedding: 7, kernel: {type: gaussian, width: 1.19, linear: 0}, scenarios: [gaussian]}
  - {label: kmee, type: kmee, step: 0.679, sigma: 8, L: 60, embedding: 7, kernel: {type: gaussian, width: 1.54, linear: 0}, scenarios: [gaussian]}
  - {label: qklms, type: qklms, step: 0.553, radius: 0.0172, embedding: 7, kernel: {type: gaussian, width: 1.11, linear: 0}, scenarios: [gaussian]}
  - {label: knlms, type: knlms, step: 0.598, coherence: 0.881, reg: 0.0362, embedding: 7, kernel: {type: gaussian, width: 0.94, linear: 0}, scenarios: [gaussian]}
  - {label: kapa, type: kapa, step: 0.121, coherence: 0.9036, reg: 0.00144, order: 5, embedding: 7, kernel: {type: gaussian, width: 0.949, linear: 0}, scenarios: [gaussian]}
  - {label: rls, type: rls, reg: 0.593, lambda: 0.99999, embedding: 20, scenarios: [gaussian]}
  - {label: nlms, type: nlms, step: 0.667, reg: 6.25, embedding: 19, scenarios: [gaussian]}
  - {label: krls, type: krls, reg: 0.157, lambda: 0.9999613, budget: none, embedding: 2, kernel: {type: gaussian, width: 6.03, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: krmc, type: krmc, reg: 0.00106, lambda: 0.999837, sigma: 0.34, budget: none, embedding: 6, kernel: {type: gaussian, width: 3.27, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: krgmc, type: krgmc, reg: 0.000442, lambda: 0.999848, alpha: 0.611, beta: 0.502, floor: auto, budget: none, embedding: 6, kernel: {type: gaussian, width: 3.39, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: krmee, type: krmee, reg: 0.0161, lambda: 0.99999, sigma: 0.769, L: 5, budget: none, embedding: 6, kernel: {type: gaussian, width: 1.71, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: krgmee, type: krgmee, reg: 0.283, lambda: 0.9999221, alpha: 1.71, beta: 0.761, floor: auto, L: 13, variant: standard, budget: none, embedding: 6, kernel: {type: gaussian, width: 1.55, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: qkrmee, type: qkrmee, reg: 3.47, lambda: 0.999728, sigma: 0.144, L: 5, gamma: 0.094, budget: none, embedding: 6, kernel: {type: gaussian, width: 1.71, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: qkrgmee, type: qkrgmee, reg: 0.0277, lambda: 0.999298, alpha: 1.25, beta: 2.58, floor: auto, L: 5, gamma: 0.0154, variant: standard, budget: none, embedding: 6, kernel: {type: gaussian, width: 1.68, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: krls-t, type: krls-t, reg: 1.8, lambda: 0.99999, budget: 100, embedding: 2, kernel: {type: gaussian, width: 4.07, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: ald-krls, type: ald-krls, threshold: 0.118, budget: 200, embedding: 1, kernel: {type: gaussian, width: 4.95, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: sw-krls, type: sw-krls, budget: 100, reg: 0.459, embedding: 6, kernel: {type: gaussian, width: 0.565, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: fb-krls, type: fb-krls, budget: 100, reg: 35.2, embedding: 1, kernel: {type: gaussian, width: 1.41, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: ex-krls, type: ex-krls, transition: 0.99999899, lambda: 0.999072, reg: 13.9, drift: 1e-07, embedding: 2, kernel: {type: gaussian, width: 2.43, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: klms, type: klms, step: 0.022, embedding: 7, kernel: {type: gaussian, width: 1.11, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: kmc, type: kmc, step: 0.589, sigma: 1.17, embedding: 6, kernel: {type: gaussian, width: 1.1, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: gkmc, type: gkmc, step: 0.84, alpha: 2.16, beta: 1.29, floor: auto, embedding: 6, kernel: {type: gaussian, width: 1.02, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: kmee, type: kmee, step: 1.05, sigma: 0.82, L: 60, embedding: 6, kernel: {type: gaussian, width: 1.41, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: qklms, type: qklms, step: 0.0266, radius: 0.762, embedding: 7, kernel: {type: gaussian, width: 1.06, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: knlms, type: knlms, step: 0.0141, coherence: 0.856, reg: 1e-06, embedding: 2, kernel: {type: gaussian, width: 0.338, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: kapa, type: kapa, step: 0.0636, coherence: 0.9884, reg: 100, order: 2, embedding: 1, kernel: {type: gaussian, width: 0.488, linear: 0}, scenarios: [mixed-gaussian]}
  - {label: rls, type: rls, reg: 1e-06, lambda: 0.9751, embedding: 1, scenarios: [mixed-gaussian]}
  - {label: nlms, type: nlms, step: 0.971, reg: 0.661, embedding: 2, scenarios: [mixed-gaussian]}
  - {label: krls, type: krls, reg: 100, lambda: 0.999548, budget: none, embedding: 2, kernel: {type: gaussian, width: 0.195, linear: 0}, scenarios: [rayleigh]}
  - {label: krmc, type: krmc, reg: 0.00428, lambda: 0.9986, sigma: 0.698, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.25, linear: 0}, scenarios: [rayleigh]}
  - {label: krgmc, type: krgmc, reg: 0.00729, lambda: 0.99885, alpha: 1.27, beta: 1.03, floor: auto, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.43, linear: 0}, scenarios: [rayleigh]}
  - {label: krmee, type: krmee, reg: 1e-06, lambda: 0.9844, sigma: 0.13, L: 5, budget: none, embedding: 6, kernel: {type: gaussian, width: 1.31, linear: 0}, scenarios: [rayleigh]}
  - {label: krgmee, type: krgmee, reg: 0.252, lambda: 0.999271, alpha: 0.5, beta: 0.112, floor: auto, L: 11, variant: standard, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.36, linear: 0}, scenarios: [rayleigh]}
  - {label: qkrmee, type: qkrmee, reg: 0.67, lambda: 0.99748, sigma: 0.286, L: 14, gamma: 0.00285, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.15, linear: 0}, scenarios: [rayleigh]}
  - {label: qkrgmee, type: qkrgmee, reg: 0.0618, lambda: 0.999916, alpha: 1, beta: 0.754, floor: auto, L: 5, gamma: 0.0402, variant: standard, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.66, linear: 0}, scenarios: [rayleigh]}
  - {label: krls-t, type: krls-t, reg: 100, lambda: 0.9999666, budget: 100, embedding: 2, kernel: {type: gaussian, width: 0.222, linear: 0}, scenarios: [rayleigh]}
  - {label: ald-krls, type: ald-krls, threshold: 0.372, budget: 200, embedding: 20, kernel: {type: gaussian, width: 0.721, linear: 0}, scenarios: [rayleigh]}
  - {label: sw-krls, type: sw-krls, budget: 100, reg: 0.173, embedding: 8, kernel: {type: gaussian, width: 0.616, linear: 0}, scenarios: [rayleigh]}
  - {label: fb-krls, type: fb-krls, budget: 100, reg: 73.6, embedding: 19, kernel: {type: gaussian, width: 2.18, linear: 0}, scenarios: [rayleigh]}
  - {label: ex-krls, type: ex-krls, transition: 0.99773, lambda: 0.9999074, reg: 9.68, drift: 0.000102, embedding: 2, kernel: {type: gaussian, width: 0.186, linear: 0}, scenarios: [rayleigh]}
  - {label: klms, type: klms, step: 0.00706, embedding: 5, kernel: {type: gaussian, width: 0.616, linear: 0}, scenarios: [rayleigh]}
  - {label: kmc, type: kmc, step: 1.23, sigma: 1.07, embedding: 6, kernel: {type: gaussian, width: 1.31, linear: 0}, scenarios: [rayleigh]}
  - {label: gkmc, type: gkmc, step: 1.49, alpha: 2.33, beta: 1.72, floor: auto, embedding: 6, kernel: {type: gaussian, width: 1.55, linear: 0}, scenarios: [rayleigh]}
  - {label: kmee, type: kmee, step: 1.38, sigma: 0.999, L: 60, embedding: 6, kernel: {type: gaussian, width: 1.56, linear: 0}, scenarios: [rayleigh]}
  - {label: qklms, type: qklms, step: 0.0197, radius: 0.0683, embedding: 3, kernel: {type: gaussian, width: 0.244, linear: 0}, scenarios: [rayleigh]}
  - {label: knlms, type: knlms, step: 0.00882, coherence: 0.9694, reg: 0.000239, embedding: 2, kernel: {type: gaussian, width: 0.155, linear: 0}, scenarios: [rayleigh]}
  - {label: kapa, type: kapa, step: 0.0156, coherence: 0.9792, reg: 0.0246, order: 2, embedding: 19, kernel: {type: gaussian, width: 1.25, linear: 0}, scenarios: [rayleigh]}
  - {label: rls, type: rls, reg: 3.41e-06, lambda: 0.97, embedding: 1, scenarios: [rayleigh]}
  - {label: nlms, type: nlms, step: 0.00754, reg: 0.1, embedding: 1, scenarios: [rayleigh]}
  - {label: krls, type: krls, reg: 2.95, lambda: 0.99985, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.67, linear: 0}, scenarios: [mixed-noise]}
  - {label: krmc, type: krmc, reg: 0.0207, lambda: 0.9999529, sigma: 2, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.24, linear: 0}, scenarios: [mixed-noise]}
  - {label: krgmc, type: krgmc, reg: 0.021, lambda: 0.99684, alpha: 1.24, beta: 1.52, floor: auto, budget: none, embedding: 6, kernel: {type: gaussian, width: 3.22, linear: 0}, scenarios: [mixed-noise]}
  - {label: krmee, type: krmee, reg: 1.78, lambda: 0.9999894, sigma: 0.403, L: 20, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.91, linear: 0}, scenarios: [mixed-noise]}
  - {label: krgmee, type: krgmee, reg: 0.277, lambda: 0.99702, alpha: 0.877, beta: 6.94, floor: auto, L: 60, variant: standard, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.94, linear: 0}, scenarios: [mixed-noise]}
  - {label: qkrmee, type: qkrmee, reg: 0.211, lambda: 0.9983, sigma: 0.781, L: 20, gamma: 0.2, budget: none, embedding: 6, kernel: {type: gaussian, width: 2.85, linear: 0}, scenarios: [mixed-noise]}
  - {label: qkrgmee, type: qkrgmee, reg: 0.033, lambda: 0.99853, alpha: 0.876, beta: 5.26, floor: auto, L: 33, gamma: 0.00895, variant: standard, budget: none, embedding: 6, kernel: {type: gaussian, width: 3, linear: 0}, scenarios: [mixed-noise]}
  - {label: krls-t, type: krls-t, reg: 2.82, lambda: 0.9999784, budget: 100, embedding: 6, kernel: {type: gaussian, width: 2.51, linear: 0}, scenarios: [mixed-noise]}
  - {label: ald-krls, type: ald-krls, threshold: 0.0194, budget: 200, embedding: 7, kernel: {type: gaussian, width: 8.44, linear: 0}, scenarios: [mixed-noise]}
  - {label: sw-krls, type: sw-krls, budget: 100, reg: 0.89, embedding: 7, kernel: {type: gaussian, width: 2.81, linear: 0}, scenarios: [mixed-noise]}
  - {label: fb-krls, type: fb-krls, budget: 100, reg: 0.798, embedding: 13, kernel: {type: gaussian, width: 1.17, linear: 0}, scenarios: [mixed-noise]}
  - {label: ex-krls, type: ex-krls, transition: 0.999801, lambda: 0.999825, reg: 0.623, drift: 6.15e-05, embedding: 6, kernel: {type: gaussian, width: 3.24, linear: 0}, scenarios: [mixed-noise]}
  - {label: klms, type: klms, step: 0.0609, embedding: 7, kernel: {type: gaussian, width: 1.68, linear: 0}, scenarios: [mixed-noise]}
  - {label: kmc, type: kmc, step: 0.187, sigma: 0.765, embedding: 6, kernel: {type: gaussian, width: 1.86, linear: 0}, scenarios: [mixed-noise]}
  - {label: gkmc, type: gkmc, step: 0.106, alpha: 1.29, beta: 8, floor: auto, embedding: 6, kernel: {type: gaussian, width: 1.35, linear: 0}, scenarios: [mixed-noise]}
  - {label: kmee, type: kmee, step: 0.508, sigma: 0.551, L: 60, embedding: 6, kernel: {type: gaussian, width: 1.89, linear: 0}, scenarios: [mixed-noise]}
  - {label: qklms, type: qklms, step: 0.0611, radius: 0.167, embedding: 6, kernel: {type: gaussian, width: 1.61, linear: 0}, scenarios: [mixed-noise]}
  - {label: knlms, type: knlms, step: 0.0563, coherence: 0.835, reg: 1.97e-06, embedding: 6, kernel: {type: gaussian, width: 0.998, linear: 0}, scenarios: [mixed-noise]}
  - {label: kapa, type: kapa, step: 0.0285, coherence: 0.4, reg: 0.0143, order: 2, embedding: 7, kernel: {type: gaussian, width: 0.988, linear: 0}, scenarios: [mixed-noise]}
  - {label: rls, type: rls, reg: 0.01, lambda: 1, scenarios: [mixed-noise]}
  - {label: nlms, type: nlms, step: 0.0179, reg: 1.16, embedding: 5, scenarios: [mixed-noise]}
  - {label: persistence, type: persistence}
