"""A (mu + lambda) genetic algorithm from DEAP's operators, with binary tournaments and no duplicates.

Arguments: order|subset|levels, the number of elements, the levels or the subset's size, the population's size, the seed.
It writes each generation as one byte for an element, and reads two doubles for each individual: its violation and its cost.
"""
import random
import struct
import sys

from deap import base, tools

kind = sys.argv[1]
width, size, population_size, seed = map(int, sys.argv[2:])
random.seed(seed)


class Fitness(base.Fitness):
    weights = (-1.0, -1.0)


class Individual(list):
    __slots__ = ("fitness",)


def draw():
    if kind == "order":
        return random.sample(range(width), width)
    if kind == "subset":
        return random.sample([1] * size + [0] * (width - size), width)
    return [random.randrange(size) for _ in range(width)]


def cross(first, second):
    return tools.cxOrdered(first, second) if kind == "order" else tools.cxTwoPoint(first, second)


def mutate(child):
    if kind == "order":
        # DEAP 1.3 has no inversion, which is the usual mutation of an order.
        start, end = sorted(random.sample(range(width + 1), 2))
        child[start:end] = child[start:end][::-1]
        return
    tools.mutUniformInt(child, 0, 1 if kind == "subset" else size - 1, 1 / width)
    while kind == "subset" and sum(child) != size:
        child[random.randrange(width)] = int(sum(child) < size)


def evaluate(individuals):
    sys.stdout.buffer.write(b"".join(map(bytes, individuals)))
    sys.stdout.buffer.flush()
    scores = struct.iter_unpack("dd", sys.stdin.buffer.read(16 * len(individuals)))
    for individual, score in zip(individuals, scores):
        individual.fitness = Fitness(score)
    return individuals


population = evaluate([Individual(draw()) for _ in range(population_size)])
while True:
    seen = set(map(bytes, population))
    children = []
    while len(children) < population_size:
        for child in cross(*map(Individual, tools.selTournament(population, 2, 2))):
            mutate(child)
            while bytes(child) in seen:
                mutate(child)
            seen.add(bytes(child))
            children.append(child)
    population = tools.selBest(population + evaluate(children[:population_size]), population_size)
