"""report.html, in headless Chromium."""

import html
import json
import re
import shutil
import subprocess

from support import RunnerTest, drivers, fault, write_shards

# Appended to a copy of the page, which lies alone in a folder: it must need no other file.
HARNESS = """<script>
const all = selector => [...document.querySelectorAll(selector)];
const texts = selector => all(selector).map(node => node.innerText.trim());
const enter = (id, value) => {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event("input"));
  return texts(".case button");
};
addEventListener("load", () => {
  const answer = JSON.stringify({%s});
  document.body.replaceChildren(Object.assign(document.createElement("output"), {textContent: answer}));
});
</script>"""


class Report(RunnerTest):
    def ask(self, folder="results/latest", **questions):
        """Evaluates JavaScript expressions in the loaded page, in order."""
        page = shutil.copy(self.folder / folder / "report.html", self.folder / "alone.html")
        with open(page, "a") as file:
            file.write(HARNESS % ",".join(f"{name}: {code}" for name, code in questions.items()))
        shown = self.vkfeat("--headless", "--no-sandbox", "--disable-gpu",
                            "--disable-background-networking",
                            "--host-resolver-rules=MAP * ~NOTFOUND",
                            f"--user-data-dir={self.folder}/profile",
                            "--dump-dom", page.as_uri(), program="chromium", stderr=subprocess.DEVNULL)
        return json.loads(html.unescape(re.search("<output>(.*)</output>", shown, re.S)[1]))

    def test_one_device(self):
        self.vkfeat("logicOp", "multi*", "shading*", "limits.quick", "features.*.*", code=1)
        page = self.ask(
            heading="texts('header')[0]", features="texts('.feature')", details="texts('.detail')",
            links="all('.detail a').map(link => link.href)",
            images="all('img').map(image => [image.alt, image.naturalWidth])",
            first_page="all('.case').length",
            second_page="(all('#more')[0].click(), all('.case').length)",
            by_name="enter('search', 'MULTI*.002')", by_message="enter('search', 'looks odd')",
            by_status="(enter('search', ''), enter('status', 'crash'))",
            by_verdict="(enter('status', ''), enter('verdict', 'verified'), texts('.feature button'))",
            by_feature="(all('.feature button')[0].click(), texts('.case button'))")
        self.assertRegex(page["heading"], r"(?s)4 unexpected.*llvmpipe.*Mesa 25")
        verdicts = dict(row.split("\t") for row in page["features"])
        self.assertEqual(verdicts, {"logicOp": "failed", "depthClamp": "failed", "features": "failed",
                                    "multiDrawIndirect": "verified", "limits": "reporting only",
                                    "wideLines": "reporting only", "shadingRateImage": "not supported"})
        self.assertRegex(page["details"][2], r"(?s)expected 42.*Rule:.*--filter logicOp.fail")
        self.assertRegex(page["links"][0], "^https://.*#features$")
        self.assertEqual(page["images"], [["actual", 16], ["expected", 16], ["difference", 16]])
        self.assertEqual((page["first_page"], page["second_page"]), (100, 200))
        self.assertEqual(page["by_name"], ["multiDrawIndirect.buffer.002"])
        self.assertEqual(page["by_message"], ["logicOp.warn"])
        self.assertEqual(page["by_status"], ["logicOp.crash"])
        self.assertEqual(page["by_verdict"], ["multiDrawIndirect"])
        self.assertEqual(page["by_feature"], self.listed("multi*"))

    def test_devices_side_by_side_and_hostile_text(self):
        self.vkfeat("multi*", "--output", "a", env=fault("hostile.text"), code=1)
        self.vkfeat("multi*", "--output", "b", env=drivers("swiftshader"))
        self.vkfeat("merge", "a", "b", "--output", "both", code=1)
        page = self.ask("both", title="document.title", names="texts('h3')", images="all('img').length",
                        differing="(enter('status', 'differs'), texts('.case'))",
                        detail="texts('.detail')[0]")
        self.assertTrue(page["title"].startswith("vkfeat: </script>"))
        self.assertEqual([name[:11] for name in page["names"]], ["</script><i", "SwiftShader"])
        self.assertEqual(page["images"], 0)
        self.assertEqual(page["differing"], ["multiDrawIndirect.buffer.001\tcrash\tpass"])
        self.assertIn("<img src=x", page["detail"])

    def test_a_hundred_thousand_results_open_quickly(self):
        outcomes = [("fail", "pixel (3, 4) is wrong"), ("skip", "the device lacks it"),
                    *[("pass", "")] * 8]
        shards = write_shards(self.folder, 100_000, 2, lambda index: outcomes[index % 10])
        self.vkfeat("merge", shards[0], shards[1], "--output", "all", code=1)
        page = self.ask("all", count="texts('#count')[0]", opened="performance.now()",
                        found="enter('search', 'feature0099.case.999')", searched="performance.now()")
        print(f"opened after {page['opened']:.0f} ms, searched after {page['searched']:.0f} ms")
        self.assertEqual((page["count"], page["found"]), ("100 of 100,000", ["feature0099.case.999"]))
        self.assertLess(page["searched"], 10_000)
