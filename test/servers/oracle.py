"""What the Python oracles share. Each line of input is a request in JSON, and gets one line back."""
import base64
import json
import sys


def serve(pages, save):
    for line in sys.stdin:
        given = json.loads(line)
        if "body" in given:
            answer = save(given["method"], given["type"], base64.b64decode(given["body"]))
        else:
            answer = pages()
        print(json.dumps(answer), flush=True)
