"""An agent of your own for Skymargin's ACM environment. It needs only Python's standard library.

    python3 example_agent.py skymargin policy env --sites training
"""
import json
import subprocess
import sys
from typing import Any, Optional

Json = dict[str, Any]


class AcmEnv:
    """Gymnasium's reset and step, over the command's standard input and output."""

    def __init__(self, command: list[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def _ask(self, **request: Any) -> Json:
        print(json.dumps(request), file=self.process.stdin, flush=True)
        reply = json.loads(self.process.stdout.readline() or '{"error": "The environment has stopped."}')
        if "error" in reply:
            raise RuntimeError(reply["error"])
        return reply

    def reset(self, seed: Optional[int] = None, options: Optional[Json] = None) -> tuple[Json, Json]:
        reply = self._ask(cmd="reset", seed=seed, options=options)
        return reply["observation"], reply["info"]

    def step(self, action: int) -> tuple[Json, float, bool, bool, Json]:
        reply = self._ask(cmd="step", action=int(action))
        return reply["observation"], reply["reward"], reply["terminated"], reply["truncated"], reply["info"]

    def close(self) -> None:
        self.process.communicate()


def choose(observation: Json, actions: list[Json]) -> int:
    """The classical rule with 1.5 dB. Put your network here: the observation's lists have fixed lengths."""
    if observation["reports"] == 0:
        return 0
    usable_db_hz = observation["measuredCn0DbHz"][-1] - 1.5
    closing = [i for i, action in enumerate(actions) if i == 0 or action["neededCn0DbHz"] <= usable_db_hz]
    return max(closing, key=lambda i: actions[i]["rateMbps"])


def main(command: list[str], episodes: int = 3) -> None:
    env = AcmEnv(command)
    bits, seconds = 0.0, 0
    for episode in range(episodes):
        observation, about = env.reset(seed=1 if episode == 0 else None)
        seconds += about["seconds"]
        is_over = False
        while not is_over:
            # A learner would keep (observation, action, reward, next observation) here.
            observation, _reward, terminated, truncated, info = env.step(choose(observation, about["actions"]))
            bits += info["deliveredBits"]
            is_over = terminated or truncated
    env.close()
    print(json.dumps({"deliveredMbps": bits / seconds / 1e6}))


if __name__ == "__main__":
    main(sys.argv[1:])
