import { Injectable, UnauthorizedException } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { optionalText, section, Settings } from 'countersign/platform';
import type { StrategyUser } from 'countersign/security';
import { ExtractJwt, Strategy } from 'passport-jwt';

export class PortalSettings extends Settings('portal', section({ secret: optionalText() })) {}

/** Knows the staff whom the bank's portal has signed in, by its JWT. `security.strategies` in bank.yml turns it on. */
@Injectable()
export class PortalStrategy extends PassportStrategy(Strategy, 'portal') {
  constructor({ secret }: PortalSettings) {
    super({
      jwtFromRequest: ExtractJwt.fromHeader('x-portal-token'),
      secretOrKeyProvider: (_request, _token, done) =>
        done(secret ? null : 'No portal.secret is set.', secret),
      algorithms: ['HS256'],
      audience: 'countersign',
      jsonWebTokenOptions: { maxAge: '5m' },
    });
  }

  validate({ sub, team }: { sub: string; team?: string }): StrategyUser {
    if (team === 'risk') return { name: sub, roles: ['ROLE_MANAGERS'] };
    if (team === 'rates') return { name: sub, roles: ['ROLE_USERS', 'ROLE_RATES'] };
    throw new UnauthorizedException('Your team does not use Countersign.');
  }
}
