import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  InvalidProblem,
  MissingProblem,
  StartupError,
  suggestNearest,
  TooLargeProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { formulaMeasure, withInputs } from '../model/build-measures.js';
import { Catalogue } from '../model/catalogue.js';
import type { Cube, Measure } from '../model/model.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { CubeMeasuresService } from './cube-measures.service.js';
import { MeasureUsers } from './measure-users.js';
import { SavedMeasureRepository } from './saved-measure.repository.js';

const MAX_NAME_LENGTH = 255;

type Measures = ReadonlyMap<string, Measure>;

/** Changes the formula measures that managers save. One that is relied on stays as it is. */
@Injectable()
export class SavedMeasuresService implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly repository: SavedMeasureRepository,
    private readonly measures: CubeMeasuresService,
    private readonly users: MeasureUsers,
    private readonly audit: AuditTrail,
    private readonly settings: CubeSettings,
    private readonly catalogue: Catalogue,
  ) {}

  /**
   * A configured measure takes over a saved one of its name only if it is the same formula. Any other stops the start,
   * since it would change what limits measure with no approval and no record.
   */
  onModuleInit(): Promise<void> {
    return this.unit.run(async () => {
      await this.repository.lock();
      const faults: string[] = [];
      for (const { server, cube: cubeName, name, formula } of await this.repository.findAll()) {
        const cube = this.catalogue.findCube(server, cubeName);
        const configured = cube?.measures.get(name);
        if (!cube || !configured) continue;
        if (configured.kind === 'formula' && configured.text === formula) {
          await this.delete(cube, name, formula, 'CONFIGURED', SYSTEM_CALLER);
        } else {
          faults.push(
            `servers.${server}.cubes.${cubeName}.measures.${name}: A measure of this name is saved, with the formula ` +
              `"${formula}". Write that formula here, choose another name, or delete the saved measure first.`,
          );
        }
      }
      if (faults.length > 0) throw new StartupError(faults);
    });
  }

  save(cube: Cube, name: string, formula: string, caller: Caller): Promise<Measure> {
    checkName(name);
    const measure = { ...formulaMeasure(name, formula), saved: true };
    return this.change(cube, name, async (measures, before) => {
      if (before === formula) return measure;
      withInputs(new Map(measures).set(name, measure), [name]);
      if (before === undefined) this.checkRoom(cube, measures, name);
      await this.refuseIfUsed(cube, measures, name);
      await this.repository.upsert(cube, name, formula);
      this.record(cube, name, before === undefined ? 'CREATED' : 'UPDATED', [before, formula], caller);
      return measure;
    });
  }

  remove(cube: Cube, name: string, caller: Caller): Promise<void> {
    return this.change(cube, name, async (measures, before) => {
      if (before === undefined)
        throw new MissingProblem(
          `There is no saved measure "${name}".${suggestNearest(name, measures.keys())}`,
        );
      const [, reader] = withReaders(measures, name);
      if (reader !== undefined)
        throw new ConflictProblem(
          `The measure "${reader}" reads "${name}". Change or delete that one first.`,
        );
      await this.refuseIfUsed(cube, measures, name);
      await this.delete(cube, name, before, 'DELETED', caller);
    });
  }

  private async delete(
    cube: Cube,
    name: string,
    formula: string,
    action: string,
    caller: Caller,
  ): Promise<void> {
    await this.repository.delete(cube, name);
    this.record(cube, name, action, [formula, undefined], caller);
  }

  private change<Result>(
    cube: Cube,
    name: string,
    work: (measures: Measures, formula: string | undefined) => Promise<Result>,
  ): Promise<Result> {
    if (cube.measures.has(name))
      throw new ConflictProblem(`The measure "${name}" is part of the configuration. Choose another name.`);
    return this.unit.run(async () => {
      await this.repository.lock();
      const measures = await this.measures.of(cube);
      const present = measures.get(name);
      return work(measures, present?.kind === 'formula' ? present.text : undefined);
    });
  }

  private checkRoom(cube: Cube, measures: Measures, name: string): void {
    const twin = [...measures.keys()].find((other) => other.toLowerCase() === name.toLowerCase());
    if (twin !== undefined)
      throw new ConflictProblem(`The measures "${twin}" and "${name}" must differ by more than case.`);
    const { maxSavedMeasures } = this.settings;
    if (measures.size - cube.measures.size >= maxSavedMeasures)
      throw new TooLargeProblem(
        `A cube may have ${maxSavedMeasures} saved measures.`,
        'cube.max-saved-measures',
      );
  }

  /** A new measure is looked at too: a limit may still name one that has left the configuration. */
  private async refuseIfUsed(cube: Cube, measures: Measures, name: string): Promise<void> {
    for (const affected of withReaders(measures, name)) {
      for (const findUser of this.users.values()) {
        const user = await findUser(cube, affected);
        if (user === undefined) continue;
        const through = affected === name ? '' : ` through "${affected}"`;
        throw new ConflictProblem(
          `The measure "${name}" cannot be changed, because ${user} uses it${through}. Save the formula under a new name.`,
        );
      }
    }
  }

  private record(cube: Cube, name: string, action: string, formulas: unknown[], caller: Caller): void {
    this.audit.record({
      objectType: 'measure',
      objectId: `${cube.server}/${cube.name}/${name}`,
      action,
      user: caller.name,
      changes: changesBetween({ formula: formulas[0] }, { formula: formulas[1] }),
    });
  }
}

/** A measure, and then all that read it, directly or not. */
function withReaders(measures: Measures, name: string): Set<string> {
  const found = new Set([name]);
  for (const input of found)
    for (const measure of measures.values())
      if ('of' in measure && measure.of.includes(input)) found.add(measure.name);
  return found;
}

function checkName(name: string): void {
  if (name === name.trim() && name.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(name)) return;
  throw new InvalidProblem({
    fieldName: 'name',
    reason: `A measure's name has at most ${MAX_NAME_LENGTH} characters, no control characters and no blanks around it.`,
    action: 'Choose another name.',
  });
}
