"""What searches.amb computes, statement by statement."""

import sys

Node = tuple[int, int]
DIRECTIONS = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)]


def steps_home(ground: set[Node], root: Node) -> int:
    found, came_from, known = [root], [0], {root}
    done = 0
    while done < len(found):
        for dx, dy in DIRECTIONS:
            q = (found[done][0] + dx, found[done][1] + dy)
            if q in ground and q not in known:
                known.add(q)
                found.append(q)
                came_from.append(done)
        done += 1
    steps = 0
    for start in range(len(found)):
        k = start
        while k != 0:
            k = came_from[k]
            steps += 1
    return steps


def main(side: int) -> None:
    ground = {(x, y) for y in range(side) for x in range(side) if x % 3 != 1 or y % 4 != 1}
    print(sum(steps_home(ground, p) for p in ground))


main(int(sys.argv[1]))
