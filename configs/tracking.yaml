# Tracking a nonlinear channel whose response switches midway
title: "Tracking a channel that switches"
series: {channel: {}}
task: {embedding: 3, train: 1500, evaluate: online, noise_on: targets}
noise: gaussian
kernel: {width: 3}
filters:
  - {type: krls, reg: 0.01}
  - {type: krls-t, lambda: 0.999}
  - sw-krls
  - qklms
  - {type: rls, lambda: 0.99}
