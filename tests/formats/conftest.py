import pytest

import exactsweep as xs


@pytest.fixture
def read(tmp_path):
    def read(content, name="points.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return xs.read_points(tmp_path / name, **options)

    return read
