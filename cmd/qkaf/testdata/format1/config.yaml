trials: 2
series: {mackey_glass: {tau: 17}}
task: {train: 40, test: 5, embedding: 4}
noise: mixed-gaussian
params: {L: 10}
filters: [krls, {type: qkrgmee, label: =coarse, gamma: 0.4}]
