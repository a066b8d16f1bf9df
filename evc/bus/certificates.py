"""A rack's own certificate authority, and the broker's certificate."""

import ipaddress
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from evc.errors import InputError
from evc.runtime.convert import shown
from evc.runtime.files import write_private
from evc.runtime.textfile import read_text

VALID_DAYS = 3650

_PEM = serialization.Encoding.PEM


def write_authority(certificate_path: Path, key_path: Path) -> None:
    key, name = ec.generate_private_key(ec.SECP256R1()), _name("EVC rack authority")
    usage = x509.KeyUsage(False, False, False, False, False, True, True, False, False)
    builder = _builder(name, key).issuer_name(name).add_extension(x509.BasicConstraints(True, 0), True)
    _write(builder.add_extension(usage, True).sign(key, hashes.SHA256()), key, certificate_path, key_path)


def write_server(authority: tuple[Path, Path], server: tuple[Path, Path], hosts: Iterable[str]) -> None:
    """Each pair is a certificate and its key."""
    issuer, issuer_key = _certificate(authority[0]), _key(authority[1])
    key = ec.generate_private_key(ec.SECP256R1())
    builder = (
        _builder(_name("EVC rack broker"), key)
        .issuer_name(issuer.subject)
        .add_extension(x509.BasicConstraints(False, None), True)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(issuer_key.public_key()), False)
        .add_extension(x509.SubjectAlternativeName([_host(host) for host in sorted(hosts)]), False)
    )
    _write(builder.sign(issuer_key, hashes.SHA256()), key, *server)


def hosts_of(path: Path) -> set[str]:
    """The names and addresses for which a certificate is valid."""
    try:
        names = _certificate(path).extensions.get_extension_for_class(x509.SubjectAlternativeName).value
    except x509.ExtensionNotFound:
        return set()
    return {str(name.value) for name in names}


def validity(path: Path) -> tuple[datetime, datetime]:
    """The first and the last moment at which a certificate is valid."""
    certificate = _certificate(path)
    return certificate.not_valid_before_utc, certificate.not_valid_after_utc


def canonical(host: str) -> str:
    """As `hosts_of` gives it. Raises InputError for what is no host."""
    return str(_host(host).value)


def _host(host: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(host))
    except ValueError:
        labels = host.lower().rstrip(".").split(".")
    if not all(label.isascii() and label.replace("-", "").replace("_", "").isalnum() for label in labels):
        raise InputError(f"{shown(host)} is neither a host name nor an IP address")
    return x509.DNSName(".".join(labels))


def _name(text: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, text)])


def _builder(subject: x509.Name, key: ec.EllipticCurvePrivateKey) -> x509.CertificateBuilder:
    now = datetime.now(UTC)
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=VALID_DAYS))
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), False)
    )


def _write(
    certificate: x509.Certificate, key: ec.EllipticCurvePrivateKey, certificate_path: Path, key_path: Path
) -> None:
    form, clear = serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    write_private(key_path, key.private_bytes(_PEM, form, clear))
    write_private(certificate_path, certificate.public_bytes(_PEM), 0o644)


def _certificate(path: Path) -> x509.Certificate:
    try:
        return x509.load_pem_x509_certificate(read_text(path, 2**16).encode())
    except ValueError:
        raise InputError(f"{path}: is not a certificate in PEM form") from None


def _key(path: Path) -> ec.EllipticCurvePrivateKey:
    try:
        key = serialization.load_pem_private_key(read_text(path, 2**16).encode(), None)
    except (ValueError, TypeError):
        key = None
    if not isinstance(key, ec.EllipticCurvePrivateKey):
        raise InputError(f"{path}: is not a key that `evc keys` made")
    return key
