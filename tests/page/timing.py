"""For the benchmarks: how many milliseconds a page takes to its first picture, and the median for a move of its slider."""
import json
import statistics
import sys
from pathlib import Path

from browser import start_chromium

WHEN_DRAWN = """
const [move, done] = arguments;
const started = move === null ? 0 : performance.now();
if (move !== null)
    Object.assign(document.querySelector('#sliders input'), { value: move }).dispatchEvent(new Event('input'));
const { port1, port2 } = new MessageChannel();
port1.onmessage = () => stage.asked === stage.answered ? done(performance.now() - started) : port2.postMessage(0);
port2.postMessage(0);
"""

page = Path(sys.argv[1])
browser = start_chromium(page.parent)
browser.get(page.as_uri())
opened = browser.execute_async_script(WHEN_DRAWN, None)
moves = [browser.execute_async_script(WHEN_DRAWN, stop) for stop in range(20)]
browser.quit()
print(json.dumps({"open": opened, "move": statistics.median(moves)}))
