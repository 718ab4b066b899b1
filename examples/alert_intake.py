"""Opens a case from an alert file, and names the other cases that hold its indicators.

CASEMIND_KEY=… python examples/alert_intake.py alert.json
"""

import asyncio
import base64
import os
import sys
from pathlib import Path

from casemind import Casemind
from casemind.generated import CreateInvestigationFromFileInput


async def take_in(path: Path) -> None:
    url = os.environ.get("CASEMIND_URL", "http://127.0.0.1:4000")
    async with Casemind(url, os.environ["CASEMIND_KEY"]) as client:
        content = base64.b64encode(path.read_bytes()).decode()
        file = CreateInvestigationFromFileInput(filename=path.name, content_base_64=content)
        report = (await client.create_investigation_from_file(file)).create_investigation_from_file
        opened = report.investigation
        print(f"Opened {opened.case_number}: {opened.title}")

        for entity in (await client.list_entities(opened.id)).investigation.entities.nodes:
            for known in (await client.find_entities(entity.value, entity.type_)).find_entities:
                if known.investigation and known.investigation.id != opened.id:
                    print(f"{entity.value} is also in {known.investigation.case_number}")


asyncio.run(take_in(Path(sys.argv[1])))
