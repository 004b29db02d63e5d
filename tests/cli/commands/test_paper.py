import json


def test_text_and_json_mark_the_same_figures(cli):
    status, out, _ = cli("paper")
    rows = [row for table in json.loads(cli("paper", "--json").out).values() for row in table]
    marked = [line.split("  ")[0] for line in out.splitlines() if "  * " in line]
    assert status == 0 and marked == [row["item"] for row in rows if row["differs"]]
    assert "rule 19 number 1.7275 1.6888 * differs" in " ".join(out.split())
    assert "growth constant 1.6852 1.6852 interval" in " ".join(out.split())
