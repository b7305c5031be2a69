"""Headless Chromium, through the few WebDriver commands that the page's checks need."""
import base64
import json
import os
import re
import shutil
import subprocess
import urllib.request

# Straight to loopback, whatever proxy the environment names.
fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open


class Browser:
    def __enter__(self):
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True)
        found = (re.search(r"successfully on port (\d+)", line) for line in self.driver.stdout)
        self.url = f"http://127.0.0.1:{next(filter(None, found))[1]}/session"
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--no-proxy-server",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        wanted = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags},
                  "goog:loggingPrefs": {"browser": "WARNING"}}
        try:
            self.url += "/" + self.command("", capabilities={"alwaysMatch": wanted})["sessionId"]
        except OSError:
            self.driver.terminate()
            raise
        return self

    def __exit__(self, *failure):
        try:
            fetch(urllib.request.Request(self.url, method="DELETE"), timeout=60)
        finally:
            self.driver.terminate()

    def command(self, path, **body):
        with fetch(self.url + path, json.dumps(body).encode(), timeout=120) as answer:
            return json.load(answer)["value"]

    def value(self, expression):
        return self.command("/execute/sync", script="return " + expression, args=[])

    def texts(self, selector):
        return self.value(f"[...document.querySelectorAll({selector!r})].map(each => each.textContent)")

    def complaints(self):
        return self.command("/se/log", type="browser")

    def resize(self, width, height, scheme):
        self.command("/goog/cdp/execute", cmd="Emulation.setDeviceMetricsOverride",
                     params={"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 600})
        self.command("/goog/cdp/execute", cmd="Emulation.setEmulatedMedia",
                     params={"features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def picture(self):
        return base64.b64decode(self.command("/goog/cdp/execute", cmd="Page.captureScreenshot", params={})["data"])
