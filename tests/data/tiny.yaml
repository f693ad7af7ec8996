# The smallest run that still takes every rule through its usual path.
quick: true
seats: 200
acts: 100
legislatures: 32
grid: {n_ind: "0:200:2"}
detectors: {resamples: 20}
figures: {sizes: [100, 200], shares: [0.51, 0.8, 0.99]}
parts: 2
