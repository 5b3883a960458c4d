"""Write a dictionary from terms to genes as each producer of such tables does."""


def _pairs(sets):
    return [(gene, term) for term, genes in sets.items() for gene in genes]


def _long(row, header=""):
    """A row for each gene and term. `n` is a number that goes with the term."""

    def write(sets):
        numbers = {term: int(term[3:]) if ":" in term else n for n, term in enumerate(sets)}
        rows = (
            row.format(gene=gene, term=term, n=numbers[term], line=line)
            for line, (gene, term) in enumerate(_pairs(sets), 1)
        )
        return header + "\n".join(rows) + "\n"

    return write


def _by_gene(row, between, header=""):
    def write(sets):
        terms = {}
        for gene, term in _pairs(sets):
            terms.setdefault(gene, []).append(term)
        rows = (row.format(gene=gene, terms=between.join(terms[gene])) for gene in terms)
        return header + "\n".join(rows) + "\n"

    return write


def _by_term(sets):
    return "".join(f"{term}\t{', '.join(genes)}\n" for term, genes in sets.items())


_MATCH = "{gene}\t8f67e23b12\t714\tPfam\tPF0286{n}\tSome domain\t176\t693\t6.3E-141\tT\t25-03-2019"

OF_IDS = {
    "topGO": _by_gene("{gene}\t{terms}", ", "),
    "topGO by term": _by_term,
    "goatools": _by_gene("{gene}\t{terms}", ";"),
    "goatools with spaces": _by_gene("{gene} {terms}", ";"),
    "WEGO": _by_gene("{gene}\t{terms}", "\t"),
    "eggNOG-mapper": _by_gene(
        "{gene}\t1.X\t1e-50\tA kinase\t-\t{terms}\tko00010,map00010",
        ",",
        "## emapper-2.1.12\n#query\tseed_ortholog\tevalue\tDescription\tPreferred_name\tGOs"
        "\tKEGG_Pathway\n",
    ),
    "TERM2GENE": _long('"{line}","{term}","{gene}"', '"","term","gene"\n'),
    "GENE2TERM": _long("{gene}\t{term}"),
    "gene2go": _long(
        "4932\t{gene}\t{term}\tIEA\tenables\tname of {n}\t-\tProcess",
        "#tax_id\tGeneID\tGO_ID\tEvidence\tQualifier\tGO_term\tPubMed\tCategory\n"
        "4932\tHXK9\tGO:0000003\tIDA\tNOT enables\tname of 3\t1\tProcess\n",
    ),
    "BioMart": _long(
        '{gene},{gene}_mRNA,"What {n} is, at length.",{term},name of {n},biological_process',
        "Gene stable ID,Transcript stable ID,GO term definition,GO term accession,GO term name,"
        "GO domain\nYAL999W,YAL999W_mRNA,,,,\n",
    ),
    "InterProScan": _long(
        f"{_MATCH}\n{_MATCH}\n{_MATCH}\tIPR00078{{n}}\tSome family\t{{term}}(InterPro,PANTHER)\t-"
    ),
    "UniProt": _by_gene(
        "{gene}\treviewed\tSome protein\ta name [{terms}]",
        "]; another [",
        "Entry\tReviewed\tProtein names\tGene Ontology (GO)\n",
    ),
}
OF_NAMES = {
    "TERM2GENE": _long("{term}\t{gene}", "term\tgene\n"),
    "GENE2TERM": _long('{gene},"{term}"', "gene_symbol,gs_name\n"),
    "no header": _long("{term}\t{gene}"),
    "ids and names": _long("{gene}\tR-SCE-7017{n}\t{term}\tIEA\tSaccharomyces cerevisiae"),
    "a list of genes": _by_term,
    "semicolons": _by_gene("{gene}\t{terms}", "; ", "Gene\tPathways\n"),
    "bars": _by_gene("{gene}\t{terms}", "|"),
    "commas": _by_gene("{gene}\t{terms}", ","),
    "commas and spaces": _by_gene("{gene}\t{terms}", ", "),
    "tabs": _by_gene("{gene}\t{terms}", "\t"),
}
