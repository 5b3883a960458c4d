from dataclasses import replace

from divanc_cyto.jobs.result import as_result, findings_of


def with_clusters(result, clusters):
    """The result as if the run had found these."""
    return as_result(replace(findings_of(result), clusters=clusters))
