//! Turns error-free tree-sitter nodes into the position-free tree and its source map.

use dashu_int::IBig;
use smallvec::SmallVec;
use tree_sitter::{Node, Tree, TreeCursor};

use crate::ast::{BinaryOp, DeclId, Expr, ExprId, Stmt, StmtId};
use crate::builder::{Builder, Depth, Head, PhraseKind, TooDeep};
use crate::grammar::{Children, children, kind_of};
use crate::{Name, Span, with_room};

impl<'a> Builder<'a> {
    /// Whether the tree is what the splitter took it for: one function, or only statements.
    pub fn fits(&self, tree: &Tree, is_implicit: bool) -> bool {
        let top = children(&mut tree.walk(), tree.root_node());
        let functions = top.iter().filter(|&&node| kind_of(node) == "function_definition").count();
        if is_implicit { functions == 0 } else { functions == 1 && top.len() == 1 }
    }

    /// Adds the statements of a tree that fits. A function's header is taken from its first tree.
    pub fn append(
        &mut self,
        tree: &Tree,
        is_implicit: bool,
        is_first: bool,
    ) -> Result<(), TooDeep> {
        let mut reader = self.reader(tree, 0);
        let top = reader.children(tree.root_node());
        let stmts = match is_implicit {
            true => reader.statements(&top, Depth::default())?,
            false => reader.function(top[0], is_first)?,
        };
        self.function.body.extend(stmts);
        Ok(())
    }

    /// Reads `tree`, whose offsets are `shift` less than those in the function's text.
    pub fn reader<'b, 't>(&'b mut self, tree: &'t Tree, shift: isize) -> Reader<'a, 'b, 't> {
        Reader { out: self, cursor: tree.walk(), shift, limits: Span::new(0, usize::MAX) }
    }
}

pub(crate) struct Reader<'a, 'b, 't> {
    out: &'b mut Builder<'a>,
    cursor: TreeCursor<'t>,
    shift: isize,
    limits: Span,
}

impl<'t> Reader<'_, '_, 't> {
    /// Keeps spans inside `limits`, for a tree that has text which the user did not write.
    pub fn within(mut self, limits: Span) -> Self {
        self.limits = limits;
        self
    }

    pub fn children(&mut self, node: Node<'t>) -> Children<'t> {
        children(&mut self.cursor, node)
    }

    fn span(&self, node: Node) -> Span {
        let place = |offset: usize| match offset {
            // The first word may have been respelled, at another length.
            0 => self.limits.start,
            _ => offset.saturating_add_signed(self.shift).clamp(self.limits.start, self.limits.end),
        };
        Span::new(place(node.start_byte()), place(node.end_byte()))
    }

    fn name(&self, node: Node) -> Name {
        self.out.name_at(self.span(node))
    }

    fn decls(&mut self, nodes: &[Node]) -> Vec<DeclId> {
        listed(nodes).map(|name| self.out.add_decl(self.span(name))).collect()
    }

    fn function(&mut self, node: Node<'t>, has_header: bool) -> Result<Vec<StmtId>, TooDeep> {
        let parts = self.children(node);
        let body = self.children(parts[parts.len() - 1]);
        if has_header {
            let params = self.children(parts[1]);
            self.out.function.name = self.name(parts[0]);
            self.out.function.is_poly = parts.len() == 4;
            self.out.function.params = self.decls(&params);
            self.out.map.name = self.span(parts[0]);
            self.out.map.header = self.span(parts[0]).to(self.span(parts[1]));
            self.out.map.end = self.span(body[body.len() - 1]);
        }
        self.statements(&body[1..body.len() - 1], Depth::default())
    }

    pub fn statements(&mut self, nodes: &[Node<'t>], depth: Depth) -> Result<Vec<StmtId>, TooDeep> {
        nodes.iter().map(|&node| self.statement(node, depth)).collect()
    }

    fn statement(&mut self, node: Node<'t>, depth: Depth) -> Result<StmtId, TooDeep> {
        let (span, parts) = (self.span(node), self.children(node));
        depth.check(self.span(parts[0]))?;
        let first_expr = self.out.expr_count();
        let stmt = match kind_of(node) {
            "assignment_statement" => Stmt::Assign {
                target: self.target(parts[0], depth)?,
                value: self.expr(parts[2], depth)?,
            },
            "variable_declaration" => Stmt::Var(self.decls(&parts)),
            "update_statement" => {
                let op = if kind_of(parts[1]) == "++" { BinaryOp::Add } else { BinaryOp::Sub };
                Stmt::Update { target: self.target(parts[0], depth)?, op }
            }
            "call_statement" => Stmt::Call(self.expr(parts[0], depth)?),
            "output_statement" => Stmt::Output(self.expr(parts[1], depth)?),
            "error_statement" => Stmt::Error(self.expr(parts[1], depth)?),
            "assert_statement" => Stmt::Assert(self.expr(parts[1], depth)?),
            "return_statement" => Stmt::Return(self.expr(parts[1], depth)?),
            _ => return with_room(|| self.nesting(span, &parts, depth)),
        };
        let id = self.out.add_stmt(stmt, span, span);
        self.out.add_phrase(PhraseKind::Simple(id), span, first_expr, depth);
        Ok(id)
    }

    /// A block, or a statement with a head.
    fn nesting(&mut self, span: Span, parts: &[Node<'t>], depth: Depth) -> Result<StmtId, TooDeep> {
        if kind_of(parts[0]) == "{" {
            let inside = self.statements(&parts[1..parts.len() - 1], depth.nested())?;
            return Ok(self.out.add_stmt(Stmt::Block(inside), span, span));
        }
        let first_expr = self.out.expr_count();
        let (head, at) = self.head(parts, depth)?;
        let head_span = span.to(self.span(parts[at - 1]));
        self.out.add_phrase(PhraseKind::Head(head), head_span, first_expr, depth);
        let body = self.body(parts[at], depth)?;
        let otherwise = match parts.get(at + 2) {
            Some(&next) if kind_of(next) == "if_statement" => {
                Some(self.statement(next, depth.chained())?)
            }
            Some(&next) => Some(self.body(next, depth)?),
            None => None,
        };
        Ok(self.out.add_stmt(head.with_body(body, otherwise), span, head_span))
    }

    fn body(&mut self, node: Node<'t>, depth: Depth) -> Result<StmtId, TooDeep> {
        self.statement(node, if kind_of(node) == "block" { depth } else { depth.nested() })
    }

    /// Reads the start of an `if`, `while` or `for`, and tells which of `parts` is its body.
    pub fn head(&mut self, parts: &[Node<'t>], depth: Depth) -> Result<(Head, usize), TooDeep> {
        Ok(match kind_of(parts[0]) {
            "if" => (Head::If(self.expr(parts[2], depth)?), 4),
            "while" => (Head::While(self.expr(parts[2], depth)?), 4),
            _ => {
                let (target, first) = (self.target(parts[2], depth)?, self.expr(parts[4], depth)?);
                if kind_of(parts[5]) == ".." {
                    let end = self.expr(parts[6], depth)?;
                    let step = if kind_of(parts[7]) == "by" {
                        Some(self.expr(parts[8], depth)?)
                    } else {
                        None
                    };
                    (Head::ForRange { target, start: first, end, step }, parts.len() - 1)
                } else {
                    (Head::ForEach { target, array: first }, 6)
                }
            }
        })
    }

    /// In every dialect, the target `*p.f` is `*(p.f)`.
    pub fn target(&mut self, node: Node<'t>, depth: Depth) -> Result<ExprId, TooDeep> {
        let (stars, operand) = self.leading_stars(node, depth)?;
        let operand = self.expr(operand, depth)?;
        Ok(self.dereference(&stars, operand, self.span(node).end))
    }

    fn expr(&mut self, node: Node<'t>, depth: Depth) -> Result<ExprId, TooDeep> {
        self.expr_after_stars(node, &[], depth)
    }

    /// `stars` are dereferences to the left of `node` that belong under its first field access.
    fn expr_after_stars(
        &mut self,
        node: Node<'t>,
        stars: &[usize],
        depth: Depth,
    ) -> Result<ExprId, TooDeep> {
        let span = self.span(node);
        depth.check(span)?;
        let expr = match kind_of(node) {
            "identifier" => Expr::Name(self.name(node)),
            "integer" => Expr::Int(self.out.text[span].parse().unwrap_or(IBig::ZERO)),
            "input_expression" => Expr::Input,
            "null" => Expr::Null,
            _ => return with_room(|| self.operation(node, span, stars, depth)),
        };
        Ok(self.out.add_expr(expr, span))
    }

    fn operation(
        &mut self,
        node: Node<'t>,
        mut span: Span,
        stars: &[usize],
        depth: Depth,
    ) -> Result<ExprId, TooDeep> {
        let parts = self.children(node);
        let expr = match kind_of(node) {
            "parenthesized_expression" => return self.expr(parts[1], depth.nested()),
            "unary_expression" if kind_of(parts[0]) == "*" => return self.starred(node, depth),
            kind @ ("field_expression" | "index_expression" | "call_expression") => {
                span.start = stars.first().copied().unwrap_or(span.start);
                self.postfix(kind, &parts, stars, depth)?
            }
            kind => self.compound(kind, &parts, depth)?,
        };
        Ok(self.out.add_expr(expr, span))
    }

    fn postfix(
        &mut self,
        kind: &str,
        parts: &[Node<'t>],
        stars: &[usize],
        depth: Depth,
    ) -> Result<Expr, TooDeep> {
        let base = if !stars.is_empty() && kind == "field_expression" && !has_field_access(parts[0])
        {
            let pointer = self.expr(parts[0], depth.chained())?;
            self.dereference(stars, pointer, self.span(parts[0]).end)
        } else {
            self.expr_after_stars(parts[0], stars, depth.chained())?
        };
        Ok(match kind {
            "field_expression" => Expr::Field { record: base, name: self.name(parts[2]) },
            "index_expression" => {
                Expr::Index { array: base, index: self.expr(parts[2], depth.nested())? }
            }
            _ => {
                let args = self.children(parts[1]);
                Expr::Call { callee: base, args: self.list(&args, depth)? }
            }
        })
    }

    fn compound(&mut self, kind: &str, parts: &[Node<'t>], depth: Depth) -> Result<Expr, TooDeep> {
        let (next, inside) = (depth.chained(), depth.nested());
        Ok(match kind {
            "binary_expression" => Expr::Binary {
                op: BinaryOp::from_symbol(kind_of(parts[1]))
                    .expect("the grammar has no other operator"),
                left: self.expr(parts[0], next)?,
                right: self.expr(parts[2], next)?,
            },
            "unary_expression" => match kind_of(parts[0]) {
                "-" if kind_of(parts[1]) == "integer" => {
                    Expr::Int(-self.out.text[self.span(parts[1])].parse().unwrap_or(IBig::ZERO))
                }
                "-" => Expr::Negate(self.expr(parts[1], inside)?),
                "&" => Expr::AddressOf(self.expr(parts[1], inside)?),
                "#" => Expr::Length(self.expr(parts[1], inside)?),
                _ => Expr::Not(self.expr(parts[1], inside)?),
            },
            "alloc_expression" => {
                Expr::Alloc(parts.get(1).map(|&value| self.expr(value, inside)).transpose()?)
            }
            "array_expression" => Expr::Array(self.list(parts, depth)?),
            "repeat_expression" => Expr::Repeat {
                count: self.expr(parts[1], inside)?,
                element: self.expr(parts[3], inside)?,
            },
            "record_expression" => {
                let field = |node| {
                    let parts = self.children(node);
                    Ok((self.name(parts[0]), self.expr(parts[2], inside)?))
                };
                Expr::Record(listed(parts).map(field).collect::<Result<_, _>>()?)
            }
            _ => Expr::Conditional {
                condition: self.expr(parts[0], next)?,
                then: self.expr(parts[2], inside)?,
                otherwise: self.expr(parts[4], next)?,
            },
        })
    }

    fn list(&mut self, parts: &[Node<'t>], depth: Depth) -> Result<Vec<ExprId>, TooDeep> {
        listed(parts).map(|item| self.expr(item, depth.nested())).collect()
    }

    /// The grammar reads `*p.f` as `*(p.f)`. In the book's dialect the star moves under the field.
    fn starred(&mut self, node: Node<'t>, depth: Depth) -> Result<ExprId, TooDeep> {
        let (stars, operand) = self.leading_stars(node, depth)?;
        let depth = stars.iter().fold(depth, |depth, _| depth.nested());
        if self.out.dialect.star_binds_first() && has_field_access(operand) {
            return self.expr_after_stars(operand, &stars, depth);
        }
        let operand = self.expr(operand, depth)?;
        Ok(self.dereference(&stars, operand, self.span(node).end))
    }

    /// The offsets of the stars that `node` begins with, and what follows them.
    fn leading_stars(
        &mut self,
        mut node: Node<'t>,
        mut depth: Depth,
    ) -> Result<(SmallVec<[usize; 2]>, Node<'t>), TooDeep> {
        let mut stars = SmallVec::new();
        while kind_of(node) == "unary_expression" {
            let parts = self.children(node);
            if kind_of(parts[0]) != "*" {
                break;
            }
            stars.push(self.span(node).start);
            depth = depth.nested();
            depth.check(self.span(parts[0]))?;
            node = parts[1];
        }
        Ok((stars, node))
    }

    fn dereference(&mut self, stars: &[usize], pointer: ExprId, end: usize) -> ExprId {
        stars.iter().rfold(pointer, |inner, &star| {
            self.out.add_expr(Expr::Deref(inner), Span::new(star, end))
        })
    }
}

/// The items of `open item , item … close`.
fn listed<'t>(parts: &[Node<'t>]) -> impl Iterator<Item = Node<'t>> {
    parts[1..parts.len() - 1].iter().copied().step_by(2)
}

/// Whether a chain of calls, indices and fields, such as `a[i].f(x)`, has a field in it.
fn has_field_access(mut node: Node) -> bool {
    loop {
        match (kind_of(node), node.child(0)) {
            ("field_expression", _) => return true,
            ("index_expression" | "call_expression", Some(base)) => node = base,
            _ => return false,
        }
    }
}
