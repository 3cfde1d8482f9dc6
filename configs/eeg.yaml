# The example EEG, as recorded and with 5% outliers added
series: {file: "example:eeg", column: 1}
task: {embedding: 4, train: 690, test: 100}
noise: [none, mixed-gaussian]
kernel: {linear: 0.1} # EEG is close to linear
filters: [krls, krmc, qkrgmee]
