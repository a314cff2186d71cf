#include "compiler/prove/term.h"

namespace amb::proving {
namespace {

/// It has a call for each kind of term and no catch-all, so that none is skipped.
class Substitution {
public:
  Substitution(Atoms &atoms, Atom variable, const Number &value)
      : atoms_(atoms), variable_(variable), value_(value) {}

  template <class... Parts> void operator()(Parts &...parts) { (apply(parts), ...); }

private:
  void apply(std::monostate &) {}
  void apply(bool &) {}
  void apply(Dir &) {}
  void apply(Words &) {}
  void apply(Prop &) {}
  void apply(Replay &) {}
  void apply(Number &number) { number = atoms_.substituted(number, variable_, value_); }
  void apply(Set &set) { set = atoms_.substituted(set, variable_, value_); }
  void apply(Point &point) { (*this)(point.x, point.y); }
  void apply(Axes &axes) { apply(axes.origin); }
  void apply(Area &area) { apply(area.nodes); }
  void apply(Crowd &crowd) { apply(crowd.nodes); }
  void apply(Member &member) { apply(member.node); }
  void apply(Links &links) { each(links.edges); }
  void apply(Act &act) { apply(act.set); }
  void apply(Family::Way &way) { (*this)(way.domain, way.items); }
  void apply(Dictionary &map) { (*this)(map.keys, map.values); }
  void apply(Terms &terms) { each(terms); }
  void apply(Term &term) { std::visit(*this, static_cast<Term::variant &>(term)); }

  void apply(Placed &module) {
    Form form = *module.form;
    (*this)(module.frame, form.arguments, form.placed, form.nodes);
    each(form.poses);
    module.form = std::make_shared<const Form>(std::move(form));
  }
  void apply(Family &family) {
    each(family.ways);
    if (family.count)
      apply(*family.count);
  }
  void apply(Sequence &list) {
    Terms items = *list.items;
    apply(items);
    list.items = std::make_shared<const Terms>(std::move(items));
  }

  template <class Parts> void each(Parts &parts) {
    for (auto &part : parts)
      apply(part);
  }

  Atoms &atoms_;
  Atom variable_;
  const Number &value_;
};

} // namespace

Term substituted(Atoms &atoms, const Term &term, Atom variable, const Number &value) {
  Term result = term;
  Substitution(atoms, variable, value)(result);
  return result;
}

Terms substituted(Atoms &atoms, const Terms &terms, Atom variable, const Number &value) {
  Terms result = terms;
  Substitution(atoms, variable, value)(result);
  return result;
}

} // namespace amb::proving
