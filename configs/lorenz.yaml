# The Lorenz system's x, five steps ahead, with heavy-tailed noise
series: {lorenz: {}}
task: {embedding: 5, horizon: 5}
noise: {label: alpha-stable, type: alpha-stable, alpha: 1.4, scale: 0.1}
filters: [krls, krmc, qkrgmee, rls]
