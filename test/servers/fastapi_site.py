"""FastAPI, for its error bodies. It has no forms of its own, so this one is written out."""
import asyncio
import json

import fastapi
import pydantic
from oracle import serve

FORM = """<form method="post" action="/save">
  <input name="title" value="Café"><input name="body" value="Text">
  <input name="links[0][url]" value="/a"><input name="links[1][url]" value="/b">
</form>"""


class Link(pydantic.BaseModel):
    url: pydantic.constr(min_length=1)


class Post(pydantic.BaseModel):
    title: pydantic.constr(min_length=1)
    body: str
    links: list[Link]


app = fastapi.FastAPI()


@app.post("/save")
def update(post: Post):
    return post


def save(method, content_type, body):
    sent = []

    async def receive():
        return {"type": "http.request", "body": body}

    async def send(message):
        sent.append(message)

    headers = [(b"content-type", content_type.encode())]
    scope = {"type": "http", "method": method, "path": "/save", "query_string": b"", "headers": headers}
    asyncio.run(app(scope, receive, send))
    return {"errors" if sent[0]["status"] == 422 else "record": json.loads(sent[1]["body"])}


serve(lambda: {"filled": FORM}, save)
