"""Verifying the record that a PDF report carries."""

import datetime
import io
import json

import pypdf
import pytest
from asn1crypto import keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from pyhanko.pdf_utils import embed, generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import signers, validation
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.registry import SimpleCertificateStore

import dictamen
from dictamen.audit.records import attachment, sealing
from render.pages import KITE, OWN, pdf_text, report
from support import KITES, cli


def verify(data):
    return dictamen.verify(data, name="r.pdf", norms=[KITES])


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """A report, its record, and the sound record of another case."""
    folder = tmp_path_factory.mktemp("issued")
    pdf = report(folder, [KITE], *OWN, "--record", folder / "own.json", suffix="pdf")
    report(folder, [KITE | {"wind_kmh": 10}], *OWN, "--record", folder / "other.json")
    return pdf, (folder / "own.json").read_bytes(), (folder / "other.json").read_bytes()


@pytest.fixture(scope="module")
def signer():
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=Test")
    since, until = datetime.datetime(2000, 1, 1), datetime.datetime(2200, 1, 1)
    made = x509.CertificateBuilder(name, name, key.public_key(), 1, since, until)
    der = serialization.Encoding.DER
    private = key.private_bytes(
        der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return signers.SimpleSigner(
        asn1_x509.Certificate.load(made.sign(key, hashes.SHA256()).public_bytes(der)),
        keys.PrivateKeyInfo.load(private),
        SimpleCertificateStore(),
    )


def signed(pdf, signer, field="Author"):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    meta = signers.PdfSignatureMetadata(field_name=field)
    return signers.sign_pdf(writer, meta, signer=signer).getvalue()


def appended(pdf, change):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    change(writer)
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def replaced(pdf, record):
    def change(writer):
        file = writer.root["/Names"]["/EmbeddedFiles"]["/Names"][1]
        old = file["/EF"].raw_get("/F")
        writer.objects[old.generation, old.idnum] = generic.StreamObject(stream_data=record)

    return appended(pdf, change)


def with_file(pdf, name, data):
    def change(writer):
        file = embed.EmbeddedFileObject.from_file_data(writer, data)
        embed.embed_file(writer, embed.FileSpec(file_spec_string=name, embedded_data=file))

    return appended(pdf, change)


def rewritten(pdf, change=lambda writer: None):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf))
    change(writer)
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def blank():
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def test_the_pdf_is_pdf_a3_and_carries_the_record_whose_digest_it_prints(issued):
    pdf, record, _ = issued
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    [file] = reader.attachment_list
    assert (file.name, file.content) == ("dictamen-record.json", record)
    assert (file.subtype, file.associated_file_relationship) == ("/application/json", "/Source")
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert json.loads(record)["digest"] == verify(pdf).digest
    assert verify(pdf).digest in pdf_text(pdf)


def test_the_command_says_that_it_vouches_for_the_record_and_not_the_pages(issued, tmp_path):
    pdf, record, _ = issued
    (path := tmp_path / "r.pdf").write_bytes(pdf)
    ran = cli("verify", path, "--norms", KITES)
    assert (ran.code, "not for its pages" in ran.out) == (0, True)
    data = cli("verify", path, "--norms", KITES, "--format", "json", "--lang", "es").json
    assert (data["verified"], data["attachment"]) == (True, "dictamen-record.json")
    assert "no sus páginas" in data["caveat"]
    assert (verify(record).attachment, verify(record).to_dict()["caveat"]) == (None, None)


def test_a_pdf_signed_twice_still_verifies_and_the_signature_covers_the_record(issued, signer):
    pdf = signed(signed(issued[0], signer), signer, "Reviewer")
    assert verify(pdf).verified
    context = ValidationContext(trust_roots=[signer.signing_cert], allow_fetching=False)
    last = PdfFileReader(io.BytesIO(pdf)).embedded_signatures[-1]
    status = validation.validate_pdf_signature(last, context)
    assert (status.intact, status.valid, status.coverage.name) == (True, True, "ENTIRE_FILE")


def test_a_record_replaced_after_signing_is_a_fault_though_it_is_sound(issued, signer):
    pdf, record, other = issued
    assert verify(other).verified
    swapped = replaced(signed(pdf, signer), other)
    assert verify(swapped).digest == json.loads(other)["digest"]
    put_back = replaced(signed(swapped, signer, "Reviewer"), record)
    added = with_file(signed(blank(), signer), "dictamen-record.json", record)
    for each in (swapped, put_back, added):
        [fault] = verify(each).faults
        assert "replaced or added after the PDF was first saved" in fault("en")


def test_an_altered_record_in_a_pdf_that_was_saved_anew_is_caught(issued):
    pdf, record, _ = issued
    altered = record.replace(b'"wind_kmh":30', b'"wind_kmh":20')
    found = verify(rewritten(replaced(pdf, altered)))
    assert (found.verified, found.faults[0].field) == (False, "digest")


def test_other_attachments_and_another_way_of_saving_do_no_harm(issued):
    pdf, record, _ = issued
    more = with_file(with_file(pdf, "survey.json", b"{}"), "copy.json", record)
    assert all(verify(each).verified for each in (more, rewritten(pdf), pdf + b"\r\n"))


def pinned(pdf, record):
    def change(writer):
        file = writer.add_attachment("x.json", record).pdf_object
        del writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"][2:]
        writer.add_annotation(0, {"/Subtype": "/FileAttachment", "/Rect": [0, 0, 9, 9]})
        writer.pages[0]["/Annots"][-1].get_object()[pypdf.generic.NameObject("/FS")] = file

    return rewritten(pdf, change)


def scrambled(pdf):
    start = pdf.index(b"stream", pdf.index(b"/Type/EmbeddedFile")) + 500
    return pdf[:start] + bytes(200) + pdf[start + 200 :]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda pdf, other: blank(), "carries no audit record"),
        (lambda pdf, other: pdf[: len(pdf) // 2], "damaged"),
        (lambda pdf, other: b"%PDF-1.7\nnothing\nstartxref\n9\n%%EOF", "damaged"),
        (lambda pdf, other: replaced(pdf, other)[:-40], "damaged"),
        (lambda pdf, other: b"PK\x03\x04\0", "If it is a Word report"),
        (lambda pdf, other: scrambled(pdf), "damaged"),
        (lambda pdf, other: rewritten(pdf, lambda w: w.encrypt("secret")), "encrypted"),
        (lambda pdf, other: rewritten(pdf, lambda w: w.encrypt("", "owner")), "encrypted"),
        (lambda pdf, other: with_file(pdf, "second.json", other), "several different records"),
        (pinned, "several different records"),
        (lambda pdf, other: pdf + b"\nstartxref\n9\n%%EOF" * attachment.PDF_SAVES, "100 times"),
    ],
)
def test_a_pdf_that_cannot_be_verified_says_why_in_one_line(issued, tmp_path, make, words):
    (path := tmp_path / "r.pdf").write_bytes(make(issued[0], issued[2]))
    ran = cli("verify", path)
    [line] = ran.err.splitlines()
    assert (ran.code, ran.out) == (2, "")
    assert str(path) in line
    assert words in line


def test_an_attachment_past_the_limit_is_not_unpacked(issued, monkeypatch):
    pdf = issued[0]
    monkeypatch.setattr(sealing, "RECORD_BYTES", 2 * len(pdf))
    packed = with_file(pdf, "zeros.json", bytes(100 * len(pdf)))
    assert (verify(pdf).verified, len(packed) < 2 * len(pdf)) == (True, True)
    for each in (packed, pdf + bytes(2 * len(pdf))):
        with pytest.raises(dictamen.InputError, match="larger than a record's limit"):
            verify(each)


def test_a_record_that_quotes_a_pdfs_mark_is_no_pdf():
    assert not attachment.is_pdf(b'{"cases": [{"name": "%PDF-1.7"}]}')
    assert attachment.is_pdf(b"\xef\xbb\xbf%PDF-1.7")
