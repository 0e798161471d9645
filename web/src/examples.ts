/** Problems that teach, from the simplest on. */

import colonelWest from "../../problems/colonel_west.p?raw";
import agatha from "../../problems/who_killed_agatha.p?raw";
import arithmetic from "../examples/arithmetic.p?raw";
import cantor from "../examples/cantor.p?raw";
import falseGoal from "../examples/false_goal.p?raw";
import group from "../examples/group.p?raw";
import induction from "../examples/induction.p?raw";
import question from "../examples/question.p?raw";
import syllogism from "../examples/syllogism.p?raw";

export const FIRST_EXAMPLE = syllogism;

export const EXAMPLES = new Map([
  ["A syllogism", syllogism],
  ["Colonel West", colonelWest],
  ["A question", question],
  ["A puzzle, by cases", agatha],
  ["A group", group],
  ["A false goal", falseGoal],
  ["Arithmetic", arithmetic],
  ["Induction", induction],
  ["Cantor's theorem", cantor],
]);
