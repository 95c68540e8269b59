//! ANewDsc (Sagraloff and Mehlhorn, section 3), in fixed point whose precision adapts to each interval.

mod model;
mod newton;

use super::admissible::Prober;
use super::doubles::{self, Findings, Subdivision};
use super::join::unless_known;
use super::line::Line;
use super::repeats::Repeats;
use super::root::{Root, Span};
use super::side::Side;
use super::survey::{self, Leftover, Survey};
use super::verdict::{Verdict, clear_bits, examine};
use crate::arith::{Dyadic, Planes, Slope};
use crate::control::{Context, Error, Result};
use crate::evaluate::taylor::Frame;
use crate::source::Expansion;
use model::{Model, View};

/// Quadratic steps are tried once this many bits have been gained without separating anything. A
/// root bound can be a factor 2n too high, and bisection must be left to work that off.
const NEWTON_LEVEL: i64 = 12;
/// The most that a stall in doubles adds to a level.
const STALL_LEVEL: i64 = 48;
/// A new model reaches this many bits below the values at its ends (mandelbrot-511, katsura-10).
const GUARD: i64 = 64;
/// A model at 0 reaches up to this many bits further (chrma86 of MPSolve's corpus).
const SPARE: i64 = 96;
/// The widest part of a node that doubles may leave open: a wider one is cheaper to reach by halving
/// than to expand anew from the source.
const WIDEST_OPEN: f64 = 1.0 / 4096.0;

/// Up to this degree, a model costs about as much to subdivide as to expand from a long polynomial.
const AFFORDABLE_DEGREE: usize = 1000;

/// About how many nanoseconds a leftover takes, for each square of the degree.
const CELL_COST: usize = 16;

/// An active interval.
struct Node<'a> {
    side: &'a Side<'a>,
    span: Span,
    /// Absent until the polynomial is expanded on the interval.
    model: Option<Model>,
    /// log2 of the paper's N: the bits that a quadratic step tries to gain.
    level: i64,
    outlook: Outlook,
    /// About log2 of the values at the ends, where that is known without evaluating.
    end_size: Option<i64>,
    /// About how many leading bits cancel in a value.
    cancellation: i64,
    /// The nanoseconds spent on expansions and halvings from the top of the tree to here.
    work: usize,
    depth: u32,
    share: f64,
}

/// What the step that made a node expects of it.
#[derive(Clone, Copy, PartialEq)]
enum Outlook {
    /// It comes from bisecting a node with this many sign variations.
    Half(usize),
    /// It holds a cluster of this many roots, far smaller than itself.
    Cluster(usize),
    /// Its roots are about to come apart.
    Spread,
}

impl<'a> Node<'a> {
    fn new(side: &'a Side<'a>, leftover: Leftover, share: f64) -> Node<'a> {
        let level = i64::from(leftover.stalled).min(STALL_LEVEL);
        Node {
            side,
            span: leftover.span,
            model: None,
            level,
            outlook: if level >= NEWTON_LEVEL { Outlook::Cluster(2) } else { Outlook::Spread },
            end_size: None,
            cancellation: 0,
            work: 0,
            depth: leftover.depth,
            share,
        }
    }

    fn child(&self, span: Span, outlook: Outlook, share: f64) -> Node<'a> {
        Node { span, model: None, outlook, end_size: None, depth: self.depth + 1, share, ..*self }
    }

    /// Whether the degree of a model would be set by the width and not by the precision. Each half then
    /// needs about half that degree, and the cost of a model is cubic in it.
    fn is_too_wide(&self, goal: i64) -> bool {
        let (f, affordable) = (self.side.function, AFFORDABLE_DEGREE + 4 * self.cancellation.max(0) as usize);
        f.degree() > affordable && f.expansion_cost(&self.frame(), goal).0 > affordable
    }

    fn frame(&self) -> Frame {
        Frame::new(self.span.lo.clone(), self.span.width())
    }
}

/// The stage that settles every leftover.
pub fn search(context: &Context, line: &mut Line) -> Result<()> {
    let leftovers = line.halves.each_mut().map(|half| std::mem::take(&mut half.survey.leftovers));
    let (count, f) = (leftovers.iter().map(Vec::len).sum::<usize>(), line.halves[1].side.function);
    let mut nodes = Vec::with_capacity(count);
    for (half, leftovers) in line.halves.iter().zip(leftovers) {
        nodes.extend(
            leftovers.into_iter().map(|leftover| Node::new(&half.side, leftover, 1.0 / count as f64)),
        );
    }
    let work = if f.source.is_shareable() { count * f.estimates.len().pow(2) * CELL_COST } else { 0 };
    context.begin_phase();
    let found = context.explore(nodes, work, |context, node, nodes, found| {
        let (half, mut roots) = (usize::from(!node.side.function.reflected), Vec::new());
        Step { context, repeats: line.repeats, nodes, roots: &mut roots }.process(node)?;
        found.extend(roots.into_iter().map(|root| (half, root)));
        Ok(())
    })?;
    let known = line.halves.each_mut().map(|half| {
        survey::sort(&mut half.survey.roots);
        half.survey.roots.len()
    });
    for (half, root) in found {
        let roots = &mut line.halves[half].survey.roots;
        roots.extend(unless_known(&roots[..known[half]], root));
    }
    (line.is_abandoned, line.is_untidy) = (line.repeats.are_found_after(context, 0)?, true);
    Ok(())
}

/// The processing of one node, and where its results go.
struct Step<'s, 'a> {
    context: &'s Context<'s>,
    repeats: &'s Repeats<'s>,
    nodes: &'s mut Vec<Node<'a>>,
    roots: &'s mut Vec<Root>,
}

impl<'a> Step<'_, 'a> {
    /// Steps 2.2 to 2.5 of the paper's algorithm.
    fn process(&mut self, mut node: Node<'a>) -> Result<()> {
        let context = self.context;
        if node.side.excludes(&node.span) || self.is_abandoned(&node)? {
            context.advance(node.share);
            return Ok(());
        }
        context.record_nodes(1, node.depth.into());
        let (model, expansion) = match node.model.take() {
            Some(model) => (model, None),
            None => {
                let goal = self.goal(&mut node)?;
                if node.is_too_wide(goal) {
                    return self.split_afresh(node, Outlook::Spread);
                }
                let Some(expansion) = self.expand(&mut node, goal)? else { return Ok(()) };
                (Model::new(context, &expansion)?, Some(expansion))
            }
        };
        let view = model.view(context)?;
        let variations = match examine(&view.coefficients, view.tail) {
            Verdict::Open { variations, .. } => variations,
            verdict => {
                self.conclude(node, &view, verdict);
                return Ok(());
            }
        };
        if let Outlook::Half(before) = node.outlook {
            node.level = if variations >= before { node.level + 1 } else { node.level / 2 };
        }
        if node.level >= NEWTON_LEVEL && node.outlook != Outlook::Spread {
            if self.quadratic_step(&mut node, &view, expansion)? {
                return Ok(());
            }
            node.level /= 2;
        }
        if self.finish_in_doubles(&node, &view)? {
            return Ok(());
        }
        self.linear_step(node, model, &view, variations)
    }

    fn conclude(&mut self, node: Node, view: &View, verdict: Verdict) {
        if let Verdict::One(sign_below) = verdict {
            let step = node.span.width().magnitude() - 1 - clear_bits(&view.coefficients, view.tail);
            self.roots
                .push(Root::within(Span { lo: node.span.lo.next_above(step), hi: node.span.hi }, sign_below));
        }
        self.context.advance(node.share);
    }

    fn is_abandoned(&self, node: &Node) -> Result<bool> {
        self.repeats.are_found_after(self.context, node.work)
    }

    /// The error with which a new model is precise enough for the tests.
    fn goal(&self, node: &mut Node) -> Result<i64> {
        let size = match node.end_size {
            Some(size) => size,
            None => self.probe(node)?,
        };
        node.end_size = Some(size);
        let (f, len) = (node.side.function, node.side.function.estimates.len());
        let goal = size - GUARD - node.cancellation.min(8 * len as i64) / 8;
        // At 0, exact coefficients give more bits for nothing, and a model that runs out costs two Taylor shifts.
        let is_free = node.span.lo.is_zero() && f.source.integers().is_some();
        Ok(if is_free { goal - (len as i64).min(SPARE) } else { goal })
    }

    /// Expands the polynomial on a node to the goal, and further for an expected cluster.
    fn expand(&self, node: &mut Node, goal: i64) -> Result<Option<Expansion>> {
        let frame = node.frame();
        if let (Outlook::Cluster(k), Some(size)) = (node.outlook, node.end_size) {
            let goal = goal.min(newton::goal(size, k, node.level));
            if let Some(expansion) = self.try_expand(node, &frame, goal)? {
                return Ok(Some(expansion));
            }
        }
        self.expand_to(node, &frame, goal)
    }

    /// log2 of the least value among the ends and a point between them.
    fn probe(&self, node: &mut Node) -> Result<i64> {
        let (context, f, span) = (self.context, node.side.function, &node.span);
        let mut prober = Prober::new(node.cancellation);
        let (point, inner) = prober.admissible_point(context, f, span)?;
        node.cancellation = f.majorant(Slope::of(&point)) - inner.mid.magnitude();
        let mut size = inner.mid.magnitude();
        for end in [&span.lo, &span.hi] {
            size = size.min(prober.value(context, f, end)?.mid.magnitude());
        }
        Ok(size)
    }

    fn expand_to(&self, node: &mut Node, frame: &Frame, goal: i64) -> Result<Option<Expansion>> {
        let f = node.side.function;
        let (order, cost) = f.expansion_cost(frame, goal);
        let bits = f.majorant(frame.slope) - goal + order as i64;
        node.work = node.work.saturating_add(cost).saturating_add(Planes::halving_cost(order + 1, bits));
        if self.is_abandoned(node)? { Ok(None) } else { f.expand(self.context, frame, goal).map(Some) }
    }

    /// For a precision that only a quadratic step wants: where a limit forbids it, the level drops.
    fn try_expand(&self, node: &mut Node, frame: &Frame, goal: i64) -> Result<Option<Expansion>> {
        match self.expand_to(node, frame, goal) {
            Err(Error::PrecisionExhausted(_) | Error::Limit(_)) => {
                node.level /= 2;
                Ok(None)
            }
            result => result,
        }
    }

    /// Step 2.4: narrows the node around a cluster, and squares N.
    fn quadratic_step(
        &mut self,
        node: &mut Node<'a>,
        view: &View,
        expansion: Option<Expansion>,
    ) -> Result<bool> {
        let Some(guess) = newton::guess(&view.coefficients) else { return Ok(false) };
        let goal = newton::goal(view.larger_end(), guess.count, node.level);
        let expansion = match expansion.filter(|expansion| expansion.error <= goal + node.level) {
            None => self.try_expand(node, &node.frame(), goal)?,
            enough => enough,
        };
        let Some(expansion) = expansion else { return Ok(false) };
        let jump = match newton::boundary_test(self.context, &expansion, guess)? {
            None => newton::newton_test(self.context, &expansion, guess)?,
            found => found,
        };
        let Some(jump) = jump else { return Ok(false) };
        self.context.record(|statistics| statistics.newton_steps += 1);
        let (level, outlook) = match jump.unresolved {
            true => (2 * jump.bits, Outlook::Cluster(guess.count)),
            false => (node.level / 2, Outlook::Spread),
        };
        let child = node.child(jump.narrow(&node.span), outlook, node.share);
        let cancellation = node.side.function.majorant(Slope::of(&child.span.hi)) - jump.end_size;
        self.nodes.push(Node { level, end_size: Some(jump.end_size), cancellation, ..child });
        Ok(true)
    }

    /// Takes the linear steps in doubles where they suffice, up to the next clusters.
    fn finish_in_doubles(&mut self, node: &Node<'a>, view: &View) -> Result<bool> {
        let mut findings = Findings::new();
        let subdivision = Subdivision {
            tail: view.tail,
            depth: node.depth,
            widest_open: WIDEST_OPEN,
            ..Subdivision::WHOLE
        };
        if !view.suits_doubles() || !subdivision.run(self.context, &view.coefficients, &mut findings)? {
            return Ok(false);
        }
        let mut survey = Survey::default();
        doubles::record(&mut survey, &node.span, &findings);
        self.roots.extend(survey.roots);
        let share = node.share / (survey.leftovers.len() + 1) as f64;
        self.context.advance(share);
        self.nodes.extend(survey.leftovers.into_iter().map(|leftover| {
            let fresh = Node::new(node.side, leftover, share);
            Node {
                level: fresh.level.max(node.level),
                cancellation: node.cancellation,
                work: node.work,
                ..fresh
            }
        }));
        Ok(true)
    }

    /// Step 2.5: halves the model. If that leaves the midpoint's sign in doubt, the precision is spent or
    /// a root is there, and both parts start afresh from an admissible point.
    fn linear_step(
        &mut self,
        mut node: Node<'a>,
        model: Model,
        view: &View,
        variations: usize,
    ) -> Result<()> {
        let outlook = Outlook::Half(variations);
        node.work = node.work.saturating_add(model.cost());
        match model.halve(self.context, view)? {
            Some(halves) => {
                self.split(&node, (&node.span.lo + &node.span.hi).scaled(-1), halves.map(Some), outlook)
            }
            // At 0 a new model needs no Taylor shift, so an inherited one is first replaced whole.
            None if node.span.lo.is_zero() && node.end_size.is_none() => {
                self.nodes.push(Node { outlook: Outlook::Spread, ..node });
            }
            None => self.split_afresh(node, outlook)?,
        }
        Ok(())
    }

    fn split_afresh(&mut self, node: Node<'a>, outlook: Outlook) -> Result<()> {
        let (point, _) =
            Prober::new(node.cancellation).admissible_point(self.context, node.side.function, &node.span)?;
        self.split(&node, point, [None, None], outlook);
        Ok(())
    }

    fn split(&mut self, node: &Node<'a>, point: Dyadic, models: [Option<Model>; 2], outlook: Outlook) {
        for (span, model) in node.span.clone().split_at(point).into_iter().zip(models) {
            self.nodes.push(Node { model, ..node.child(span, outlook, node.share / 2.0) });
        }
    }
}
