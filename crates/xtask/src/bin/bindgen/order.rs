//! Sorts a module's functions by name, and drops the names.
//!
//! Much of the code is copies of generic functions. gzip finds a repetition only within 32 KiB, so
//! the download is smaller if those copies are neighbours.

use std::convert::Infallible;

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name, Parser,
    Payload, SectionLimited, TypeRef,
};

pub fn sorted_by_name(wasm: &[u8]) -> Result<Vec<u8>, Error> {
    let (mut imported, mut names, mut sizes) = (0, Vec::new(), Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::FunctionSection(own) => names.resize((imported + own.count()) as usize, ""),
            Payload::CodeSectionEntry(body) => sizes.push(body.range().len()),
            Payload::CustomSection(section) => read_names(&section, &mut names)?,
            _ => {}
        }
    }
    // Imported functions have the first indices, and keep them.
    let mut old: Vec<u32> = (0..names.len() as u32).collect();
    old[imported as usize..].sort_by_cached_key(|&index| {
        (without_type_arguments(names[index as usize]), sizes[(index - imported) as usize])
    });
    let mut new = old.clone();
    (0..).zip(&old).for_each(|(index, &was)| new[was as usize] = index);
    let mut module = Module::new();
    Order { imported, old, new }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// `<Vec<u8> as Clone>::clone` gives `<Vec as Clone>::clone`.
fn without_type_arguments(name: &str) -> String {
    let (mut plain, mut depth) = (String::new(), 0);
    for c in name.replace("->", "").chars() {
        match c {
            '<' if depth > 0 || !plain.trim_start_matches('<').is_empty() => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth == 0 => plain.push(c),
            _ => {}
        }
    }
    plain
}

fn read_names<'a>(section: &CustomSectionReader<'a>, names: &mut [&'a str]) -> Result<(), Error> {
    let KnownCustom::Name(parts) = section.as_known() else { return Ok(()) };
    for part in parts {
        let Name::Function(namings) = part? else { continue };
        for naming in namings {
            let naming = naming?;
            names[naming.index as usize] = naming.name;
        }
    }
    Ok(())
}

struct Order {
    imported: u32,
    /// Each function's old index by its new one, and the reverse.
    old: Vec<u32>,
    new: Vec<u32>,
}

impl Order {
    /// Of a section with an entry for each function that is not imported.
    fn sorted<'a, T: wasmparser::FromReader<'a> + Clone>(
        &self,
        section: SectionLimited<'a, T>,
    ) -> Result<Vec<T>, Error> {
        let entries = section.into_iter().collect::<Result<Vec<T>, _>>()?;
        let own = &self.old[self.imported as usize..];
        Ok(own.iter().map(|index| entries[(index - self.imported) as usize].clone()).collect())
    }
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new[old as usize])
    }

    fn parse_function_section(
        &mut self,
        out: &mut FunctionSection,
        types: FunctionSectionReader,
    ) -> Result<(), Error> {
        self.sorted(types)?.into_iter().for_each(|index| _ = out.function(index));
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        out: &mut CodeSection,
        bodies: CodeSectionReader,
    ) -> Result<(), Error> {
        self.sorted(bodies)?.into_iter().try_for_each(|body| self.parse_function_body(out, body))
    }

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader,
    ) -> Result<(), Error> {
        Ok(())
    }
}
