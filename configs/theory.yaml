# For qkaf analyze: the paper's convergence theory beside simulation
title: "Theory and simulation"
trials: 100
task: {train: 1500}
analysis: {features: 8} # size of the finite feature map
noise: [gaussian, mixed-gaussian]
filters:
  - {type: krls, lambda: 0.99}
  - {type: krmc, lambda: 0.99}
  - {type: qkrgmee, lambda: 0.99}
  - {type: krls, label: krls λ=1}
