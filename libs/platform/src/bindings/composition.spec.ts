import { Inject, Injectable, Module } from '@nestjs/common';
import { checkConfiguration } from 'countersign';
import { TestServer } from 'countersign/testing';

abstract class Greeting {
  abstract text(): string;
}

@Injectable()
class DefaultGreeting extends Greeting {
  text() {
    return 'Good morning';
  }
}

@Injectable()
class Doorman {
  constructor(readonly greeting: Greeting) {}
}

@Module({ providers: [Doorman] })
class DoorModule {}

@Module({ providers: [{ provide: 'name', useValue: 'bank' }], exports: ['name'] })
class NameModule {}

@Injectable()
class WrappingGreeting extends Greeting {
  constructor(
    private readonly standard: DefaultGreeting,
    @Inject('name') private readonly name: string,
  ) {
    super();
  }

  text() {
    return `${this.standard.text()}, ${this.name}`;
  }
}

const door = { name: 'door', module: DoorModule, defaults: [{ token: Greeting, useClass: DefaultGreeting }] };
const override = { provide: Greeting, useClass: WrappingGreeting };

test.each([
  [[], 'Good morning'],
  [[override], 'Good morning, bank'],
])('a consumer inside the library gets what is bound: %#', async (overrides, text) => {
  const server = await TestServer.start({ libraries: [door], imports: [NameModule], overrides });
  try {
    expect(server.get(Doorman).greeting.text()).toBe(text);
  } finally {
    await server.stop();
  }
});

test.each([
  [[override, override], 'Greeting is overridden twice'],
  [[{ provide: Doorman, useValue: {} }], 'Doorman cannot be overridden'],
  [[{ provide: DefaultGreeting, useValue: {} }], 'DefaultGreeting cannot be overridden'],
])('wrong overrides stop the start: %#', async (overrides, message) => {
  await expect(checkConfiguration({ libraries: [door], overrides })).rejects.toThrow(message);
});

test('the faults that a library finds stop the start', async () => {
  const faulty = { ...door, check: () => ['The door is missing.'] };
  await expect(TestServer.start({ libraries: [faulty] })).rejects.toThrow('The door is missing.');
});
