import pytest

from divanc_cyto import DivancWarning


def test_names_stay_text_and_draw_no_warning(read):
    names = ["NA", "null", "007", "7", "1E5", "SEPT2", "MARCH1", "Oct-4", "TRUE", "1.0"]
    assert list(read("".join(f"{name}\thub\n" for name in names)).adj["hub"]) == names


@pytest.mark.parametrize("name", ["2-Sep", "Mar-01", "2024-09-02", "9/2/2024", "2.31E+13"])
def test_a_name_that_excel_rewrote_is_kept_with_a_warning(name, read):
    with pytest.warns(DivancWarning, match="Excel"):
        assert name in read(f"TP53\tMDM2\nTP53\t{name}\n")


@pytest.mark.parametrize("name", ["-", "#N/A", "NA"])
def test_a_placeholder_that_becomes_a_hub_is_warned_of(name, read):
    with pytest.warns(DivancWarning, match=f"{name!r} has 6 edges"):
        read("".join(f"{name}\tP{number}\n" for number in range(6)))


def test_a_missing_value_of_r_is_pointed_out_however_few_its_edges(read, said):
    assert "NA" in read("TP53\tMDM2\nTP53\tNA\n")
    assert any("'NA' has 1 edge" in note for note in said.notes)


@pytest.mark.parametrize("twin", ["Tp53", "TP53."])
def test_two_spellings_of_a_name_stay_apart_with_a_warning(twin, read):
    with pytest.warns(DivancWarning, match="nearly the same"):
        assert len(read(f"TP53\tMDM2\n{twin}\tMDM2\n")) == 3
