import { beforeAll, describe, expect, test } from "vitest";
import { TARGET_NAMES } from "../../src/targets/registry/index.js";
import { buildFile } from "./build.js";

const EXAMPLES = `${import.meta.dirname}/../../examples`;

/** With ScyllaDB's features of Wasm, both targets share the builds of the crates. */
const SHARED = { simd: true };

const BOOK = '<book id="7"><title>Emma &amp; Co</title><tag>novel</tag><tag>classic</tag></book>';

describe.each(TARGET_NAMES)("on %s", (target) => {
  test("sentimentable gives SingleStore's published results", async () => {
    const { sentimentable } = await buildFile(`${EXAMPLES}/sentiment-rust/udfs.ts`, target, SHARED);
    const scores = (compound: number, positive: number, neutral: number) => [
      {
        compound: expect.closeTo(compound, 12),
        positive: expect.closeTo(positive, 12),
        negative: 0,
        neutral: expect.closeTo(neutral, 12),
      },
    ];
    expect(sentimentable!("The movie was great")).toEqual(
      scores(0.62489332693894, 0.57746478873239, 0.4225352112676),
    );
    expect(sentimentable!("The movie was GREAT!")).toEqual(
      scores(0.7290259049799, 0.63076923076923, 0.3692307692307),
    );
  });

  describe("templates", () => {
    let udfs: Awaited<ReturnType<typeof buildFile>>;
    beforeAll(async () => {
      udfs = await buildFile(`${EXAMPLES}/templates/udfs.ts`, target, SHARED);
    });

    test("take a book from XML to JSON to YAML and back", () => {
      const tags =
        '{% for tag in q(path="//tag") %}{{ tag.text | json_encode }}{% if not loop.last %},{% endif %}{% endfor %}';
      const json = udfs.renderXml!(
        BOOK,
        `{% set title = q(path="/book/title") %}{"id":{{ _.attributes.id }},"title":"{{ title.text }}","tags":[${tags}]}`,
      );
      expect(JSON.parse(json as string)).toEqual({
        id: 7,
        title: "Emma & Co",
        tags: ["novel", "classic"],
      });
      const yaml = udfs.renderJson!(
        json,
        'id: {{ _.id }}\ntitle: {{ q(path="$.title") }}\ntags: [{{ q(path="$.tags[*]") | join(sep=", ") }}]',
      );
      expect(yaml).toBe("id: 7\ntitle: Emma & Co\ntags: [novel, classic]");
      const back =
        '<book id="{{ _.id }}"><title>{{ _.title | escape_xml }}</title>{% for tag in _.tags %}<tag>{{ tag }}</tag>{% endfor %}</book>';
      expect(udfs.renderYaml!(yaml, back)).toBe(BOOK);
    });

    test("read HTML", () => {
      const page = "<!DOCTYPE html><p>one<br><p class=last>two";
      expect(
        udfs.renderXml!(
          page,
          '{% set last = q(path="//p[@class]") %}{{ last.text }} of {{ q(path="count(//p)") }}',
        ),
      ).toBe("two of 2");
    });

    test("explain a bad document or template", () => {
      expect(() => udfs.renderXml!("<book>", "")).toThrow("the document is not XML");
      expect(() => udfs.renderJson!("{", "")).toThrow("the document is not JSON: EOF");
      expect(() => udfs.renderYaml!("a: [", "")).toThrow("the document is not YAML");
      expect(() => udfs.renderJson!("{}", "{{ _.a")).toThrow("the template failed");
      expect(() => udfs.renderJson!("{}", '{{ q(path="nope") }}')).toThrow("nope is not JSONPath");
    });
  });
});
