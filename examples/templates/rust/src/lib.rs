mod markup;

use serde_json::Value;
use serde_json_path::JsonPath;
use tera::{Context, Kwargs, State, Tera, TeraResult};

pub fn render_json(document: &str, template: &str) -> Result<String, String> {
    let parsed = serde_json::from_str(document);
    render_data(
        parsed.map_err(|error| format!("the document is not JSON: {error}"))?,
        template,
    )
}

pub fn render_yaml(document: &str, template: &str) -> Result<String, String> {
    let parsed = serde_norway::from_str(document);
    render_data(
        parsed.map_err(|error| format!("the document is not YAML: {error}"))?,
        template,
    )
}

pub fn render_xml(document: String, template: &str) -> Result<String, String> {
    // Tera's functions must be `Sync`, which a parsed document is not, so each query parses it.
    render(&markup::root(&document)?, template, move |path| {
        markup::query(&document, path)
    })
}

fn render_data(document: Value, template: &str) -> Result<String, String> {
    render(&document.clone(), template, move |path| {
        let path =
            JsonPath::parse(path).map_err(|error| format!("{path} is not JSONPath: {error}"))?;
        Ok(path.query(&document).into_iter().cloned().collect())
    })
}

fn render(
    document: &Value,
    template: &str,
    query: impl Fn(&str) -> Result<Vec<Value>, String> + Send + Sync + 'static,
) -> Result<String, String> {
    let mut tera = Tera::new();
    tera.register_function(
        "q",
        move |arguments: Kwargs, _: &State| -> TeraResult<tera::Value> {
            let matches = query(arguments.must_get("path")?).map_err(tera::Error::message)?;
            match matches.as_slice() {
                [only] => tera::Value::try_from_serializable(only),
                all => tera::Value::try_from_serializable(all),
            }
        },
    );
    tera.register_filter("json_encode", |value: tera::Value, _: Kwargs, _: &State| {
        serde_json::to_string(&value).map_err(tera::Error::message)
    });
    let mut context = Context::new();
    context.insert("_", document);
    let rendered = tera.render_str(template, &context, false);
    rendered.map_err(|error| format!("the template failed: {error}"))
}
