// Each form has one field, which is refused: a password if there is one, and otherwise a colour.
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { failureOf, password, plainPassword } from "../support.js";

const field = (secret, value) => ({ [secret ? "password" : "colour"]: value });
const input = (secret) => field(secret, secret ?? "Sea-green#42");
const PATTERN = /^\d+$/;

const valibotForm = (secret, rule) => v.object(field(secret, rule));
const withPattern = v.pipe(v.string(), v.regex(PATTERN));

export default {
  "valibot: an error": {
    secret: password(),
    keeps: ["Invalid format"],
    run: (secret) => failureOf(() => v.parse(valibotForm(secret, withPattern), input(secret))),
  },
  "valibot: issues": {
    secret: plainPassword(),
    keeps: ["Invalid type"],
    run: (secret) => v.safeParse(valibotForm(secret, v.number()), input(secret)).issues,
  },
  "valibot: flattened issues": {
    secret: plainPassword(),
    keeps: ["Invalid format", "but received"],
    run: (secret) => v.flatten(v.safeParse(valibotForm(secret, withPattern), input(secret)).issues),
  },
  zod: {
    secret: plainPassword(),
    keeps: ["invalid_format"],
    run: (secret) =>
      failureOf(() =>
        z
          .object(field(secret, z.string().regex(PATTERN)))
          .parse(input(secret), { reportInput: true }),
      ),
  },
  yup: {
    secret: password(),
    keeps: ["must match"],
    run: (secret) =>
      failureOf(() =>
        yup
          .object(field(secret, yup.string().matches(PATTERN)))
          .validate(input(secret), { abortEarly: false }),
      ),
  },
  "yup: messages": {
    secret: password(),
    keeps: ["must be a `number` type"],
    async run(secret) {
      const schema = yup.object(field(secret, yup.number()));
      const { errors } = await failureOf(() => schema.validate(input(secret)));
      return field(secret, errors);
    },
  },
};
