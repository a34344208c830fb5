import pytest

from elicitation.sheets.grid import SheetError
from elicitation.sheets.reading import read_book
from tests.elicitation.sheets.files import as_csv, book_of, refusal, texts


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_is_read_without_a_guess(encoding):
    rows = [["Задача", "Görev"], ["検査", "Müller ⚓"]]
    content = as_csv(rows, "\t", encoding)
    assert texts(content) == rows
    assert not book_of(content).notes


@pytest.mark.parametrize(
    ("encoding", "lines"),
    [
        ("cp1252", "Müller"),
        ("cp1252", "José Núñez|Søren Kjær|François Lefèvre|João|Åsa Öberg"),
        ("cp1252", "Don’t open – wait for 20 °C|Pump at 50 m³/h|“Stop” costs £5 or €6"),
        ("cp1252", "Vérifier l’état à quai|Manœuvre"),
        ("cp1252", "MÜLLER|GRÖSSE"),
        ("cp1252", "Þór Guðmundsson"),
        ("cp1254", "Ayşe Yılmaz"),
        ("cp1254", "İsmail Çağlar|Gökhan Şahin"),
        ("cp1254", "Köprüüstü hazırlığı|Dümen donanımını kontrol et"),
        ("cp1250", "Łukasz Wałęsa|Sprawdź ciśnienie"),
        ("cp1250", "Antonín Dvořák|Zkontrolujte těsnění"),
        ("cp1250", "Ivan Kovačić"),
        ("cp1257", "Jānis Bērziņš|Pārbaudīt vārstu"),
        ("cp1251", "Иван Петров"),
        ("cp1251", "Проверить давление в системе|Открыть клапан"),
        ("cp1251", "Олексій Шевченко|Перевірити тиск"),
        ("cp1251", "Гитугу"),
        ("cp1251", "ПРОВЕРКА НАСОСА"),
        ("cp1253", "Νίκος Παπαδόπουλος"),
        ("cp1253", "Έλεγχος της πίεσης|Άνοιγμα βαλβίδας"),
        ("cp1255", "בדיקת לחץ במערכת|פתיחת השסתום"),
        ("cp1256", "فحص الضغط في النظام|فتح الصمام"),
        ("mac_roman", "Müller|Vérifier le café"),
        ("cp850", "Müller|Größe prüfen"),
        ("cp932", "バルブを開ける前に圧力を確認する|ホースを接続して漏れがないか点検する"),
        ("gb18030", "打开阀门之前检查系统的压力|连接软管并且确认没有泄漏"),
        ("cp949", "밸브를 열기 전에 압력을 확인한다|호스를 연결하고 누출을 점검한다"),
    ],
)
def test_a_code_page_is_recognised_from_a_few_words_and_the_guess_is_told(encoding, lines):
    rows = [["No", "Text"], *([str(n), line] for n, line in enumerate(lines.split("|")))]
    content = as_csv(rows, ";", encoding)
    assert texts(content) == rows
    [note] = book_of(content).notes
    assert encoding in note


def test_the_note_shows_a_word_by_which_to_check_the_guess():
    assert "gives “Ayşe”" in book_of("Gül;Ayşe".encode("cp1254")).notes[0]


def test_a_stated_encoding_replaces_the_guess():
    book = read_book("Nový".encode("cp1250"), "a.csv", "cp1250")
    assert (book.sheets[0].rows[0][0].text, book.notes) == ("Nový", [])


@pytest.mark.parametrize("encoding", ["turkish-ish", "hex"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(SheetError, match="is not an encoding"):
        read_book(b"a", "a.csv", encoding)


def test_one_bad_line_in_utf8_is_named_rather_than_spoiling_the_rest():
    content = "Müller\nGökhan\n".encode() + "José\n".encode("cp1252")
    assert refusal(content).startswith("List.csv, line 3: This line is not valid UTF-8")


def test_utf16_that_is_cut_short_is_refused():
    assert "line 2: This line is not valid UTF-16" in refusal("a\nb".encode("utf-16")[:-1])
