"""The ids by which a job accepts what a reader says."""

import pickle
import shutil

import springline
from springline.job.tables.drawing_options import DrawingOptions
from springline.section.drawing import measure
from support import DATA, SAMPLES, SIGNS


def test_ids_of_an_abaqus_file_survive_its_name_and_a_worker_process(tmp_path):
    file = shutil.copy(SAMPLES / "abaqus-chamber" / "long.dat", tmp_path)
    warnings = springline.read(file, model_units="lbf-in", **SIGNS).warnings
    copied = pickle.loads(pickle.dumps(warnings))
    assert [warning.id for warning in copied] == ["results.no_mesh", "results.setting_ignored"]
    assert all(warning.startswith("long.dat: ") for warning in copied)


def test_ids_of_a_table_and_of_its_encoding(tmp_path):
    text = "Свод\nstation,thrust,moment\n1,5,1\n2,6,1\nMax,6,1\n"
    (tmp_path / "a.csv").write_text(text, encoding="cp1251")
    warnings = springline.read(tmp_path / "a.csv", model_units="lbf-in", **SIGNS).warnings
    assert [warning.id for warning in warnings] == ["results.rows_left_out", "file.not_unicode"]


def test_everything_said_of_a_drawing_has_an_id():
    ids = set()
    for file in (DATA / "dxf").iterdir():
        drawing = measure(file, DrawingOptions(flip=True))
        ids |= {notice.id for notice in (*drawing.warnings, *drawing.notes)}
    names = {"gaps_closed", "frame_left_out", "unit", "turned", "period", "inside_face"}
    assert ids >= {f"drawing.{name}" for name in names}
