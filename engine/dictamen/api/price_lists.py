"""The options that a job is offered, from wherever the user has them."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from dictamen.api.answer import File
from dictamen.api.assessing import Job
from dictamen.cases import read_cases
from dictamen.studies.mitigation import weighs_mitigation
from dictamen.studies.mitigation.model import NO_PRICES, PriceList
from dictamen.studies.mitigation.offering import checked_against
from dictamen.studies.mitigation.price_list import open_price_list, own_price_list, price_list_of

# A file, or what a YAML one would hold. With none, those of the project file or of the
# inventory's own sheet are read.
GivenOptions = File | Mapping[str, object] | Sequence[Mapping[str, object]] | None


def files_of(options: GivenOptions) -> list[Path]:
    return [Path(options)] if isinstance(options, str | os.PathLike) else []


def price_list_for(job: Job, options: GivenOptions) -> PriceList:
    """Its ids are checked against the whole file, even if the job is a part of it."""
    dossier, is_weighed = job.source.dossier, weighs_mitigation(job.edition)
    if options is None and is_weighed and dossier and dossier.options is not None:
        # An empty list there sets the inventory's own sheet aside.
        own = dossier.options
        prices = price_list_of(own, job.edition) if own["options"] else NO_PRICES
    elif options is None:
        prices = own_price_list(job.source, job.edition) if is_weighed else NO_PRICES
    elif files := files_of(options):
        prices = open_price_list(files[0], job.edition)
    else:
        prices = price_list_of(options, job.edition)
    if not prices.options:
        return prices
    fields, mapping = job.edition.fields, job.request.file_mapping
    return checked_against(
        prices, read_cases(job.source, fields, mapping) if job.rows else job.cases
    )
