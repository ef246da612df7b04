import pytest

from export.exports import export_xml
from gardening import Bot


@pytest.mark.parametrize(
    ("language", "namespace", "title", "declaration", "units"),
    [
        ("en", "", "Type:Area", "[[has type::area]]", "[[corresponds to::1 km²]] [[corresponds to::100 ha]]"),
        ("en", "Type", "Type:Area", "[[Has type::Type:area]]", "[[Corresponds to::1 km²]] [[Corresponds to::100 ha]]"),
        ("de", "", "Datentyp:Fläche", "[[Datentyp::Fläche]]", "[[Entspricht::1 km²]] [[Entspricht::100,0 ha]]"),
        (
            "de",
            "Datentyp",
            "Datentyp:Fläche",
            "[[Datentyp::Type:Fläche]]",
            "[[Entspricht::1 km²]][[Entspricht::100 ha]]",
        ),
        (
            "fi",
            "Tyyppi",
            "Tyyppi:Ala",
            "[[Has type::Tyyppi:Ala]]",
            "[[Corresponds to::1 km²]][[Corresponds to::100 ha]]",
        ),
    ],
)
def test_a_type_page_is_found(tmp_path, language, namespace, title, declaration, units):
    xml = export_xml({title: units, "Property:Size": declaration, "Field": "[[Size::200 ha]]"}, language=language)
    listed = f'<namespace key="104">{namespace}</namespace>' if namespace else ""
    (tmp_path / "wiki.xml").write_text(xml.replace("</namespaces>", f"{listed}</namespaces>"))
    answer = Bot(tmp_path).json("ask", "[[Size::2 km²]]", "--wiki", "wiki.xml")
    assert [result["title"] for result in answer["results"]] == ["Field"]
    assert not answer["problems"]
