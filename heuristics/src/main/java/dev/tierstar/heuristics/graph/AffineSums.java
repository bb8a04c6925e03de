package dev.tierstar.heuristics.graph;

import dev.tierstar.heuristics.pair.EventCosts;

/**
 * Path sums with opening costs, by the recurrence and the names of {@link Moves}. A path may also
 * pay an opening that it is spared, which needs no subtraction and counts for nothing once the
 * weights are sharp.
 */
final class AffineSums extends PathSums {
  AffineSums() {
    super(8);
  }

  @Override
  double backward(int[] graph, int from, int to) {
    double[] w = weights;
    double[] rests = onwards;
    double greatest = 0;
    for (int cell = from; cell < to; cell++) {
      int at = TripleGraph.at(cell);
      int a = graph[at];
      int b = graph[at + 1];
      int c = graph[at + 2];
      int next = at + TripleGraph.NEXT;
      double q1 = over1 * w[a + 1] * w[b + 1] * w[c] * rests[graph[next + 1]];
      double q2 = over1 * w[a + 2] * w[b] * w[c + 1] * rests[graph[next + 2]];
      double q3 = over2 * w[a + 3] * w[b + 1] * w[c + 1] * rests[graph[next + 3]];
      double q4 = over1 * w[a] * w[b + 2] * w[c + 2] * rests[graph[next + 4]];
      double q5 = over2 * w[a + 1] * w[b + 3] * w[c + 2] * rests[graph[next + 5]];
      double q6 = over2 * w[a + 2] * w[b + 2] * w[c + 3] * rests[graph[next + 6]];
      double q7 = over3 * w[a + 3] * w[b + 3] * w[c + 3] * rests[graph[next + 7]];
      double ax = w[a + EventCosts.OPEN_FIRST];
      double ay = w[a + EventCosts.OPEN_SECOND];
      double bx = w[b + EventCosts.OPEN_FIRST];
      double bz = w[b + EventCosts.OPEN_SECOND];
      double cy = w[c + EventCosts.OPEN_FIRST];
      double cz = w[c + EventCosts.OPEN_SECOND];
      double rest =
          q7
              + (q1 * ax * bx + q2 * ay * cy)
              + (q3 * bx * cy + q4 * bz * cz)
              + (q5 * ax * cz + q6 * ay * bz);
      int state = 8 * cell;
      rests[state + 1] = rest + q1 + q3 * cy + q5 * cz;
      rests[state + 2] = rest + q2 + q3 * bx + q6 * bz;
      rests[state + 3] = rest + q3 + q1 * ax + q2 * ay;
      rests[state + 4] = rest + q4 + q5 * ax + q6 * ay;
      rests[state + 5] = rest + q5 + q1 * bx + q4 * bz;
      rests[state + 6] = rest + q6 + q2 * cy + q4 * cz;
      rests[state + 7] = rest;
      greatest = rest > greatest ? rest : greatest;
    }
    return greatest;
  }

  @Override
  void forward(int[] graph, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double flow = 0;
      for (int state = 8 * cell + 1; state < 8 * cell + 8; state++) {
        flow += backwards[state] * onwards[state];
      }
      if (flow > NEGLIGIBLE) {
        passOn(graph, cell);
      }
    }
  }

  private void passOn(int[] graph, int cell) {
    int at = TripleGraph.at(cell);
    int a = graph[at];
    int b = graph[at + 1];
    int c = graph[at + 2];
    int next = at + TripleGraph.NEXT;
    int ax = a + EventCosts.OPEN_FIRST;
    int ay = a + EventCosts.OPEN_SECOND;
    int bx = b + EventCosts.OPEN_FIRST;
    int bz = b + EventCosts.OPEN_SECOND;
    int cy = c + EventCosts.OPEN_FIRST;
    int cz = c + EventCosts.OPEN_SECOND;
    double p1 = backwards[8 * cell + 1];
    double p2 = backwards[8 * cell + 2];
    double p3 = backwards[8 * cell + 3];
    double p4 = backwards[8 * cell + 4];
    double p5 = backwards[8 * cell + 5];
    double p6 = backwards[8 * cell + 6];
    double any = p1 + p2 + p3 + p4 + p5 + p6 + backwards[8 * cell + 7];
    take(over1, a + 1, b + 1, c, graph[next + 1], any, p1, ax, p3, bx, p5);
    take(over1, a + 2, b, c + 1, graph[next + 2], any, p2, ay, p3, cy, p6);
    take(over2, a + 3, b + 1, c + 1, graph[next + 3], any, p3, bx, p2, cy, p1);
    take(over1, a, b + 2, c + 2, graph[next + 4], any, p4, bz, p5, cz, p6);
    take(over2, a + 1, b + 3, c + 2, graph[next + 5], any, p5, ax, p4, cz, p1);
    take(over2, a + 2, b + 2, c + 3, graph[next + 6], any, p6, ay, p4, bz, p2);
    int target = graph[next + 7];
    backwards[target] = any * over3 * weights[a + 3] * weights[b + 3] * weights[c + 3];
    count(a + 3, b + 3, c + 3, backwards[target] * onwards[target]);
  }

  /**
   * Takes a move with two openings, after paths that pay both, {@code neither}, only the first or
   * only the second.
   */
  private void take(
      double scale,
      int a,
      int b,
      int c,
      int target,
      double any,
      double neither,
      int first,
      double onlyFirst,
      int second,
      double onlySecond) {
    double column = scale * weights[a] * weights[b] * weights[c];
    double rest = column * onwards[target];
    double payBoth = any * weights[first] * weights[second];
    double payFirst = onlyFirst * weights[first];
    double paySecond = onlySecond * weights[second];
    double reach = neither + payBoth + payFirst + paySecond;
    backwards[target] = reach * column;
    count(a, b, c, reach * rest);
    uses[first] += (payBoth + payFirst) * rest;
    uses[second] += (payBoth + paySecond) * rest;
  }

  private void count(int a, int b, int c, double flow) {
    uses[a] += flow;
    uses[b] += flow;
    uses[c] += flow;
  }
}
