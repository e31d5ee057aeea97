import type { CaptionsService } from '../captions/captions.service.js';
import { printFieldType } from '../model/field-type.js';
import { type Cube, isAdditive, type Level, type Measure, type Server, type Store } from '../model/model.js';
import type { CubeAnswer, LevelAnswer, MeasureAnswer, ServerAnswer, StoreAnswer } from './model.dto.js';

export function describeServer({ name, engine, stores, cubes }: Server): ServerAnswer {
  return {
    name,
    engine,
    stores: [...stores.values()].map(describeStore),
    cubes: [...cubes.values()].map((cube) => ({ name: cube.name, store: cube.store.name })),
  };
}

export function describeCube(cube: Cube, measures: Iterable<Measure>, captions: CaptionsService): CubeAnswer {
  return {
    server: cube.server,
    name: cube.name,
    store: cube.store.name,
    dimensions: cube.dimensions.map(({ name, type, hierarchies }) => ({
      name,
      type,
      hierarchies: hierarchies.map(({ name, slicing, levels }) => ({
        name,
        slicing,
        levels: levels.map(describeLevel),
      })),
    })),
    measures: [...measures].map((measure) => describeMeasure(measure, captions)),
    fields: cube.store.reachable.map(({ column, type }) => ({ name: column, type: printFieldType(type) })),
  };
}

export function describeMeasure(measure: Measure, captions: CaptionsService): MeasureAnswer {
  const isFormula = measure.kind === 'formula';
  return {
    name: measure.name,
    kind: measure.kind,
    additive: isAdditive(measure),
    formatString: captions.formatString(measure),
    formula: isFormula ? measure.text : null,
    saved: isFormula && measure.saved === true,
  };
}

function describeStore({ name, fields, key, asOfField, references, parentChild, feeds }: Store): StoreAnswer {
  return {
    name,
    fields: fields.map((field) => ({ name: field.name, type: printFieldType(field.type) })),
    key,
    asOfField: asOfField ?? null,
    references: references.map(({ target }) => target.name),
    parentChild: parentChild ?? null,
    // A feed's scope is left out, since it names members that restrictions may hide.
    feeds:
      feeds &&
      [...feeds.values()].map((feed) => ({
        name: feed.name,
        due: feed.due ?? null,
        calendar: feed.calendar ?? null,
      })),
  };
}

function describeLevel({ name, caption, type, field, properties }: Level): LevelAnswer {
  return { name, caption, type, fieldType: printFieldType(field.type), properties: [...properties.keys()] };
}
