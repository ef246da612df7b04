"""The words that SMW and MediaWiki read in each language. `|` parts entries, and `/` the spellings of one entry."""

from typing import NamedTuple


class Words(NamedTuple):
    namespaces: str  # of properties, concepts and types
    redirect: str
    truth: str
    date_orders: str  # tried in turn for a date of three parts
    months: str
    types: str  # in the order of the English ones; an empty entry is as in English
    properties: str  # likewise


WORDS = {
    "en": Words(
        "Property|Concept|Type", "REDIRECT", "true/t/yes/y|false/f/no/n", "mdy dmy ymd ydm",
        "January/Jan|February/Feb|March/Mar|April/Apr|May|June/Jun|July/Jul|August/Aug|September/Sep|October/Oct|"
        "November/Nov|December/Dec",
        "Page|Text/String/Enumeration|Number/Float/Integer|Date|Boolean|Quantity|Temperature|URL/URI|Email/E-mail|"
        "Telephone number/Phone number|Annotation URI|Code|Record|Geographic coordinates/Geographic coordinate|"
        "Monolingual text|External identifier|Reference|Keyword",
        "Has type|Has fields|Corresponds to|Allows value|Imported from|Subproperty of|Subcategory of|Has subobject|"
        "Modification date|Display units/Display unit|Equivalent URI|Allows pattern/Has allows pattern|"
        "Allows value list/Has allows value list",
    ),
    "de": Words(
        "Attribut|Konzept|Datentyp", "WEITERLEITUNG", "wahr/w/ja/j|falsch/f/nein/n", "dmy mdy ymd ydm",
        "Januar|Februar|März/Mär|April|Mai|Juni|Juli|August|September|Oktober/Okt|November|Dezember/Dez",
        "Seite|Text/Zeichenkette/Aufzählung|Zahl/Ganze Zahl/Dezimalzahl|Datum|Wahrheitswert|Maß/Menge|Temperatur||"
        "E-Mail|Telefonnummer|URI-Annotation|Quellcode|Verbund|Geografische Koordinaten|Einsprachiger Text|"
        "Externe Kennung|Referenzierung|Stichwort/Schlagwort",
        "Datentyp/Hat Datentyp|Hat Komponenten/Komponenten|Entspricht|Erlaubt Wert/Hat erlaubten Wert|Importiert aus|"
        "Unterattribut von|Unterkategorie von|Hat Unterobjekt/Unterobjekt|Zuletzt geändert|"
        "Einheiten/Hat Einheiten/Ausgabeeinheit|Gleichwertige URI/Gleichwertige URI von|Erlaubt Muster|"
        "Erlaubt Werteliste",
    ),
    "fr": Words(
        "Attribut|Concept|Type", "REDIRECTION", "vrai/v/oui/o/true|faux/f/non/n/false", "mdy dmy ymd ydm",
        "janvier/jan|février/fév|mars/mar|avril/avr|mai|juin/jun|juillet/jul|août/aoû|septembre/sep|octobre/oct|"
        "novembre/nov|décembre/déc",
        "|Texte/Chaîne de caractères|Nombre||Booléen|Quantité|Température||Adresse électronique|Numéro de téléphone|"
        "Annotation-URI||Enregistrement|Coordonnées géographiques",
        "A le type|A le champ|Correspond à|Valeur possible|Importé de|Sous-propriété de|Sous-catégorie de|"
        "Possède un sous-objet|Date de modification|Unités de mesure|URI équivalente",
    ),
    "es": Words(
        "Propiedad/Atributo|Concepto|Tipo", "REDIRECCIÓN/REDIRECCION", "verdadero/t/si/s/true|falso/f/no/n/false",
        "dmy mdy ymd ydm",
        "enero/ene|febrero/feb|marzo/mar|abril/abr|mayo/may|junio/jun|julio/jul|agosto/ago|septiembre/sep|"
        "octubre/oct|noviembre/nov|diciembre/dic",
        "Página|Texto|Número|Fecha|Booleano|Cantidad|Temperatura||Dirección electrónica|Número de teléfono|"
        "Anotación-URI|Código|Registro|Coordenadas geográficas|Texto monolingüe|Identificador externo|Referencia|"
        "Palabra clave",
        "Tiene tipo de datos|Tiene campos|Corresponde a|Permite el valor|Importado de|Subpropiedad de|"
        "Subcategoría de|Tiene subobjeto|Fecha de modificación|Unidades de medida|URI equivalente|Permite patrón|"
        "Permite lista de valores",
    ),
    "nl": Words(
        "Eigenschap|Concept|Type", "DOORVERWIJZING", "waar/w/ja/j/true|onwaar/o/nee/n/false", "dmy mdy ymd ydm",
        "januari/jan|februari/feb|maart/mar|april/apr|mei|juni/jun|juli/jul|augustus/aug|september/sep|oktober/okt|"
        "november/nov|december/dec",
        "Pagina|Tekst|Getal|Datum|Booleaans|Hoeveelheid|Temperatuur||E-mail|Telefoonnummer|Annotatie-URI|||"
        "Geografische coördinaat",
        "Heeft type|Heeft velden|Komt overeen met|Geldige waarde|Geïmporteerd uit|Subeigenschap van|"
        "Subcategorie van|Heeft subobject|Wijzigingsdatum|Weergaveeenheden",
    ),
    "it": Words(
        "Proprietà|Concetto|Tipo", "RINVIA/RINVIO/RIMANDO", "vero/v/si/s/true/t/yes/y|falso/f/no/n/false",
        "dmy mdy ymd ydm",
        "gennaio/gen|febbraio/feb|marzo/mar|aprile/apr|maggio/mag|giugno/giu|luglio/lug|agosto/ago|settembre/set|"
        "ottobre/ott|novembre/nov|dicembre/dic",
        "Pagina|Testo|Numero|Data|Booleano||Temperatura||||Annotazione URI|||Coordinate geografiche",
        "Ha tipo||Corrisponde a|Ammette valore|Importato da|Sottoproprietà di|||Data di modifica|Visualizza unità|"
        "URI equivalente",
    ),
    "pt": Words(
        "Propriedade|Conceito|Tipo", "REDIRECIONAMENTO", "verdadeiro/v/sim/s|falso/f/não/nao/n", "mdy dmy ymd ydm",
        "Janeiro|Fevereiro/Fev|Março|Abril/Abr|Maio/Mai|Junho|Julho|Agosto/Ago|Setembro/Set|Outubro/Out|Novembro|"
        "Dezembro/Dez",
        "Página|Texto|Número|Data|Booleano|Quantidade|Temperatura|||Número de telefone||Código|Registro|"
        "Coordenadas geográficas|Texto monolingue|Identificador externo|Referência",
        "Possui tipo|Possui campos|Corresponde a|Permite valor|Importada de|Subpropriedade de|Subcategoria de|"
        "Possui subobjeto|Data de modificação|Unidades de exibição|URI equivalente|Permite o padrão",
    ),
    "ru": Words(
        "Свойство|Концепция|Тип", "ПЕРЕНАПРАВЛЕНИЕ/ПЕРЕНАПР", "да/t/yes/д/истина/и/true|нет/f/no/n/н/ложь/л/false",
        "dmy mdy ymd ydm",
        "января/янв|февраля/фев|марта/мар|апреля/апр|мая|июня/июн|июля/июл|августа/авг|сентября/сен|октября/окт|"
        "ноября/ноя|декабря/дек",
        "Страница|Текст/Строка|Число|Дата|Булево|Количество|Температура||Почта|Номер телефона|URI аннотации|"
        "Исходный код|Запись|Географические координаты",
        "Имеет тип|Имеет поля|Относится к|Допустимое значение|Импортировано из|Подчиненное свойству|"
        "Вложенная категория|Содержит субобъект|Дата последней правки|Отображаемые единицы|Эквивалентный URI",
    ),
    "pl": Words(
        "Atrybut|Pojęcie|Typ", "PATRZ/PRZEKIERUJ/TAM", "prawda/t/yes/y/tak/true|fałsz/f/no/n/nie/false",
        "dmy ymd mdy ydm",
        "styczeń/sty/stycznia|luty/lut/lutego|marzec/mar/marca|kwiecień/kwi/kwietnia|maj/maja|czerwiec/cze/czerwca|"
        "lipiec/lip/lipca|sierpień/sie/sierpnia|wrzesień/wrz/września|październik/paź/października|"
        "listopad/lis/listopada|grudzień/gru/grudnia",
        "Strona|Tekst|Liczba|Data|Wartość logiczna|Wielkość|Temperatura|||Numer telefonu|URI adnotacji|Kod|Rekord|"
        "Współrzędne geograficzne|Tekst z tagiem języka|Identyfikator zewnętrzny|Przypis|Słowo kluczowe",
        "Ma typ|Ma pola|Odpowiada|Dopuszcza wartość|Zaimportowane z|Jest podwłasnością|Podkategoria|Ma podobiekt|"
        "Data modyfikacji|Wyświetlane jednostki|Równoważne URI|Zezwala na wzorzec|Lista dopuszczalnych wartości",
    ),
}  # fmt: skip

# The decimal separator and the thousands separator, and the languages in which SMW reads numbers with them.
SEPARATORS = {
    (".", ","): "en en-gb en-ca it sl sv da cs hu he id ja ko tr el ro zh zh-cn zh-hans zh-hant zh-tw",
    (",", "."): "de de-at de-formal nl nl-informal pl pt-br gl mk nn vi sr-ec sr-el",
    (",", ""): "fr es pt ru ca fi ia ksh nb",
    (".", "'"): "de-ch",
    (".", "،"): "fa arz",
    ("٫", "،"): "ar",
}
