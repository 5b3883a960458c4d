"""The DIVANC algorithm. It works on arrays only: no networkx, names or messages for the user.

`jit` compiles the kernels and keeps them interruptible. A run passes through the rest in turn:

    graph.adjacency     the edges become sorted neighbour lists
    scoring.motifs      triangles and four-node paths are counted: the edges' first scores
    cores.division      the cores are found, by alternating
        removal.greedy      removing the edge of highest score; the arithmetic starts here
        cores.components    working out which of the components along the way were 2-clubs
    clusters.overlap    outside nodes are attached to the cores
    clusters.metrics    each cluster gets its rank, hub and shape

On request, `refinement` takes the place of the overlap step, and `clusters.stability` runs it all
again under other ties. `precompile` compiles the kernels of all of these before the first run.
"""
