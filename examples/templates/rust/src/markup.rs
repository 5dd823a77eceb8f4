//! XML and HTML as values that a template can read.

use serde_json::{json, Map, Value};
use sxd_document::dom::Element;
use sxd_document::Package;
use sxd_xpath::nodeset::Node;

/// Converting an element recurses, and a module's stack is small.
const DEPTH_LIMIT: usize = 128;

/// HTML's parser accepts anything, so it gets only what says that it is HTML. Broken XML is an error.
fn parse(text: &str) -> Result<Package, String> {
    let start: String = text
        .trim_start()
        .chars()
        .take(14)
        .collect::<String>()
        .to_lowercase();
    if start.starts_with("<!doctype html") || start.starts_with("<html") {
        return Ok(sxd_html::parse_html(text));
    }
    sxd_document::parser::parse(text).map_err(|error| {
        format!(
            "the document is not XML, and does not start with <html> or <!DOCTYPE html>: {error}"
        )
    })
}

fn convert(element: Element, depth: usize) -> Result<Value, String> {
    if depth > DEPTH_LIMIT {
        return Err(format!(
            "the document nests deeper than {DEPTH_LIMIT} elements"
        ));
    }
    let attributes: Map<String, Value> = element
        .attributes()
        .iter()
        .map(|attribute| {
            (
                attribute.name().local_part().into(),
                attribute.value().into(),
            )
        })
        .collect();
    let nodes = element.children();
    let text: String = nodes
        .iter()
        .filter_map(|node| node.text())
        .map(|text| text.text())
        .collect();
    let elements = nodes.iter().filter_map(|node| node.element());
    let children: Result<Vec<Value>, String> =
        elements.map(|child| convert(child, depth + 1)).collect();
    Ok(json!({
        "name": element.name().local_part(),
        "attributes": attributes,
        "text": text,
        "children": children?,
    }))
}

pub fn root(text: &str) -> Result<Value, String> {
    Ok(query(text, "/*")?.pop().unwrap_or_default())
}

pub fn query(text: &str, path: &str) -> Result<Vec<Value>, String> {
    let package = parse(text)?;
    let document = package.as_document();
    let found = sxd_xpath::evaluate_xpath(&document, path);
    let convert_node = |node: Node| match node {
        Node::Element(element) => convert(element, 0),
        other => Ok(other.string_value().into()),
    };
    match found.map_err(|error| format!("{path} is not XPath: {error}"))? {
        sxd_xpath::Value::Nodeset(nodes) => nodes
            .document_order()
            .into_iter()
            .map(convert_node)
            .collect(),
        sxd_xpath::Value::Boolean(flag) => Ok(vec![flag.into()]),
        sxd_xpath::Value::String(text) => Ok(vec![text.into()]),
        sxd_xpath::Value::Number(number) if number == (number as i64) as f64 => {
            Ok(vec![(number as i64).into()])
        }
        sxd_xpath::Value::Number(number) => Ok(vec![number.into()]),
    }
}
