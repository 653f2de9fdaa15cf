"""OR-Tools' guided local search on a problem with fixed depots.

It reads the problem as JSON from standard input, and prints its best tours, which clap then scores.
Nodes are the points and then the depots. All numbers are whole.
"""
import json
import sys

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

problem = json.load(sys.stdin)
homes, lengths = problem["homes"], problem["lengths"]
manager = pywrapcp.RoutingIndexManager(len(lengths), len(homes), homes, homes)
model = pywrapcp.RoutingModel(manager)
# Matrices, not Python callbacks, so that the search stays in C++.
model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(lengths))
demand = model.RegisterUnaryTransitVector(problem["demand"])
model.AddDimension(demand, 0, problem["maxLoad"], True, "load")

if "horizon" in problem:
    times = [[length + stop for length in row] for row, stop in zip(lengths, problem["stops"])]
    horizon, windows = problem["horizon"], problem["windows"]
    model.AddDimension(model.RegisterTransitMatrix(times), horizon if windows else 0, horizon, not windows, "time")
    for node, (earliest, latest) in enumerate(windows):
        model.GetDimensionOrDie("time").CumulVar(manager.NodeToIndex(node)).SetRange(earliest, latest)

parameters = pywrapcp.DefaultRoutingSearchParameters()
parameters.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
parameters.time_limit.seconds = problem["seconds"]
solution = model.SolveWithParameters(parameters)


def points_of(vehicle):
    index = solution.Value(model.NextVar(model.Start(vehicle)))
    while not model.IsEnd(index):
        yield manager.IndexToNode(index)
        index = solution.Value(model.NextVar(index))


print(json.dumps(solution and [list(points_of(vehicle)) for vehicle in range(len(homes))]))
