"""Findings as BCF topics, in an archive of version 2.1 or 3.0 that lives across revisions."""

from ifc_sni.reports.bcf.archive import bcf_bytes
from ifc_sni.reports.bcf.read import read_archive
from ifc_sni.reports.bcf.rescue import prepare_rescue, rescue
from ifc_sni.reports.bcf.review import follow

__all__ = ["bcf_bytes", "follow", "prepare_rescue", "read_archive", "rescue"]
