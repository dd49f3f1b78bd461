import pytest
from reading_support import Files


@pytest.fixture
def files(tmp_path):
    return Files(tmp_path)
