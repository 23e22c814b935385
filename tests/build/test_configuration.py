"""CMake says what is needed when the SDK is too old."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Configuration(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)

    def refusal(self, *options):
        result = subprocess.run(["cmake", "-S", ROOT, "-B", self.folder / "build", *options],
                                capture_output=True, text=True)
        self.assertNotEqual(result.returncode, 0)
        return " ".join(result.stderr.split())

    def test_old_headers(self):
        self.write("old/include/vulkan/vulkan_core.h", "#define VK_HEADER_VERSION 239\n")
        self.assertIn("patch version 239; vkfeat needs 1.4.309 or newer",
                      self.refusal(f"-DVULKAN_HEADERS_DIR={self.folder}/old"))

    def test_headers_without_a_registry(self):
        self.write("bare/include/vulkan/vulkan_core.h", "#define VK_HEADER_VERSION 320\n")
        self.assertIn("No vk.xml", self.refusal(f"-DVULKAN_HEADERS_DIR={self.folder}/bare"))

    def test_old_glslang(self):
        self.write("sdk/bin/glslang", "#!/bin/sh\necho 'Glslang Version: 11:12.0.0'\n")
        self.assertIn("version '12.0.0'; vkfeat needs 15.0 or newer",
                      self.refusal(f"-DVULKAN_SDK={self.folder}/sdk",
                                   f"-DVULKAN_HEADERS_DIR={os.environ['VULKAN_SDK']}"))


if __name__ == "__main__":
    unittest.main()
