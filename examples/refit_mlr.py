"""Refits MLR from a trace, and sets the weights beside the solver's own.

satlab trace f.cnf -c mlr --examples-of mlr | python3 examples/refit_mlr.py
"""
import json
import math
import sys


def main() -> None:
    spec = dict(word.split("=", 1) for word in json.loads(sys.stdin.readline())["spec"].split(","))
    rate, beta1, beta2 = (float(spec["mlr." + name]) for name in ("rate", "beta1", "beta2"))
    weights, mean, mean_square = [0.0] * 7, [0.0] * 7, [0.0] * 7
    examples = (event for event in map(json.loads, sys.stdin) if event.get("learner") == "mlr")
    step, solvers = 0, list(weights)
    for step, example in enumerate(examples, start=1):
        error = sum(w * x for w, x in zip(weights, example["features"])) - example["target"]
        for i, feature in enumerate(example["features"]):
            gradient = error * feature
            mean[i] = beta1 * mean[i] + (1 - beta1) * gradient
            mean_square[i] = beta2 * mean_square[i] + (1 - beta2) * gradient**2
            weights[i] -= rate * mean[i] / (1 - beta1**step) / (math.sqrt(mean_square[i] / (1 - beta2**step)) + 1e-8)
        solvers = example["weights"]
    difference = max(abs(a - b) for a, b in zip(weights, solvers))
    json.dump({"steps": step, "difference": difference, "refitted": weights, "solver": solvers}, sys.stdout, indent=1)


if __name__ == "__main__":
    main()
