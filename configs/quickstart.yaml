# Robust filters against plain KRLS on Mackey–Glass with 5% outliers
noise: mixed-gaussian
filters: [krls, krmc, krgmee, qkrgmee]
params: {alpha: 0.8, beta: 3.8, gamma: 0.04, L: 50}
