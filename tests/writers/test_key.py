from xml.etree import ElementTree

import divanc_cyto as dc
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.writers.key import color_key
from tests.samples import three_clusters


def test_the_key_explains_the_hubs_shape_only_if_there_are_hubs():
    def shapes(**options):
        key = ElementTree.fromstring(color_key(scene_of(dc.divanc(three_clusters(), **options))))
        return [row.findtext("{*}text") for row in key.iterfind(".//{*}polygon/..")]

    assert (shapes(hubs="mcc"), shapes()) == (["hub by MCC"], [])
