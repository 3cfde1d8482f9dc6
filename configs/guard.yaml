# Guarded against unguarded filters, forecasting a stream with 5% outliers as it comes
# Online, each spike also sits in the next ten inputs. A robust criterion protects
# the model from it; only the guard protects the forecasts.
title: "Forecasting a dirty stream, with and without the guard"
noise: mixed-gaussian
task: {evaluate: online, train: 2000}
params: {budget: 100}
filters:
  - krls-t
  - qkrgmee
  - {type: krls-t, label: krls-t + guard, guard: true}
  - {type: qkrgmee, label: qkrgmee + guard, guard: true}
