"""Grow each core into wide and tight clusters, and keep those that chance does not explain.

This is an extension of DIVANC; docs/algorithm.md defines it. `selection.refine` is the entry point:

    affinity        each edge gets a strength, from its weight and the neighbours its ends share
    candidates      sets are found and filtered, using
        wide            each core grows into one wide set
        tight           the strongest edges inside each core grow into dense sets
        pairs           two nodes are each other's best partner
        clubs, support  each set must be a 2-club, and is compared with chance
    selection       the rest are ranked and nested

`wide` and `tight` are hill climbs, and `climb` holds the set that they work on.
"""
