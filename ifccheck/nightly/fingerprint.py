"""What a project's verdict depends on, as one hash, so that an unchanged project can be skipped."""

import hashlib
import os
from itertools import pairwise

from ifccheck import __version__
from ifccheck.nightly.project import Project
from ifccheck.settings.find import settings_files


def fingerprint_of(project: Project) -> str:
    """Of contents, not dates: a copy or a fresh checkout gives every file a new date."""
    flags = project.options.flags
    words = [word for flag in flags for word in flag.split("=", 1)]
    named = [project.home / word for word in words if os.path.isfile(project.home / word)]  # noqa: PTH113 (it never raises)
    configs = [project.home / word for flag, word in pairwise(words) if flag == "--config"]
    settings = settings_files(project.models, False if "--no-config" in flags else configs[-1] if configs else None)
    whole = hashlib.sha256(ascii((__version__, flags, project.options.new_only)).encode())
    for path in (*project.models, *settings, *named):
        with path.open("rb") as file:
            whole.update(hashlib.file_digest(file, "sha256").digest())
    return whole.hexdigest()
